#include "bus/board_module.hpp"

#include "bus/i2c_protocol.hpp"

namespace vidsim
{

board_module::board_module(const sc_core::sc_module_name &name, board *wrapped)
    : sc_module(name), models(wrapped)
{
    i2c.register_b_transport(this, &board_module::transport);
}

void board_module::catch_up(const sc_core::sc_time &ahead)
{
    board_advance(models, to_model_time(sc_core::sc_time_stamp() + ahead));
}

void board_module::transport(tlm::tlm_generic_payload &payload, sc_core::sc_time &delay)
{
    catch_up(delay);
    payload.set_response_status(tlm::TLM_OK_RESPONSE);

    if (payload.get_extension<i2c_start>() != nullptr &&
        !board_i2c_start(models, static_cast<uint8_t>(payload.get_address()), payload.is_read())) {
        payload.set_response_status(tlm::TLM_ADDRESS_ERROR_RESPONSE);
        return;
    }
    uint8_t *const bytes = payload.get_data_ptr();
    for (unsigned i = 0; i < payload.get_data_length(); i++) {
        if (payload.is_read()) {
            bytes[i] = board_i2c_read(models);
        } else {
            board_i2c_write(models, bytes[i]);
        }
    }
}

} // namespace vidsim
