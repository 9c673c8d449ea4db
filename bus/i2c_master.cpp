#include "bus/i2c_master.hpp"

#include "bus/i2c_protocol.hpp"

namespace vidsim
{

i2c_master::i2c_master(const sc_core::sc_module_name &name, int64_t clock_hz)
    : sc_module(name), byte_time(to_sc_time(i2c_byte_time(clock_hz)))
{
}

// A null `byte` sends the start and the address.
bool i2c_master::send(const i2c_message &message, uint8_t *byte)
{
    tlm::tlm_generic_payload payload;
    i2c_start start;
    sc_core::sc_time delay = sc_core::SC_ZERO_TIME;

    payload.set_command(message.is_read ? tlm::TLM_READ_COMMAND : tlm::TLM_WRITE_COMMAND);
    payload.set_address(message.address);
    payload.set_data_ptr(byte);
    payload.set_data_length(byte != nullptr ? 1 : 0);
    if (byte == nullptr) {
        payload.set_extension(&start);
    }
    socket->b_transport(payload, delay);
    payload.clear_extension<i2c_start>();
    return payload.is_response_ok();
}

bool i2c_master::transfer(const i2c_message *messages, size_t count)
{
    for (const i2c_message *message = messages; message < messages + count; message++) {
        wait(byte_time);
        if (!send(*message, nullptr)) {
            return false;
        }
        // A target takes a byte once it has all of it, and must have one before it sends it.
        for (size_t i = 0; i < message->length; i++) {
            if (message->is_read) {
                send(*message, &message->bytes[i]);
                wait(byte_time);
            } else {
                wait(byte_time);
                send(*message, &message->bytes[i]);
            }
        }
    }
    return true;
}

} // namespace vidsim
