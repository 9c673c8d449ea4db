#include "bus/board_module.hpp"

#include "bus/kernel_time.hpp"
#include "bus/payload.hpp"

namespace vidsim
{

board_module::board_module(const sc_core::sc_module_name &name, board *wrapped, int64_t i2c_hz)
    : sc_module(name), models(wrapped), byte_time(i2c_byte_time(i2c_hz))
{
    i2c.register_b_transport(this, &board_module::i2c_transport);
    config.register_b_transport(this, &board_module::pci_transport, PCI_CONFIG);
    bars.register_b_transport(this, &board_module::pci_transport, PCI_MEMORY);
    board_set_memory(models, &memory);
}

void board_module::catch_up(const sc_core::sc_time &ahead)
{
    board_advance(models, to_model_time(sc_core::sc_time_stamp() + ahead));
}

void board_module::i2c_transport(tlm::tlm_generic_payload &payload, sc_core::sc_time &delay)
{
    const i2c_message message{static_cast<uint8_t>(payload.get_address()), payload.is_read(),
                              payload.get_data_ptr(), payload.get_data_length()};
    catch_up(delay);
    respond(payload, board_i2c_message(models, &message, byte_time));
    delay = time_until(board_now(models));
}

void board_module::pci_transport(int space, tlm::tlm_generic_payload &payload,
                                 sc_core::sc_time &delay)
{
    pci_access access{};
    access.space = static_cast<pci_space>(space);
    access.is_read = payload.is_read();
    access.address = static_cast<uint32_t>(payload.get_address());
    access.size = static_cast<int>(payload.get_data_length());
    access.value = load_little_endian(payload.get_data_ptr(), access.size);

    catch_up(delay);
    respond(payload, board_pci_access(models, &access));
    if (access.is_read) {
        store_little_endian(payload.get_data_ptr(), access.size, access.value);
    }
}

// The models count the time of a burst themselves.
bool board_module::burst(bool is_read, uint32_t address, uint8_t *bytes, size_t count)
{
    sc_core::sc_time delay = sc_core::SC_ZERO_TIME;
    prepare(dma_payload, is_read, address, bytes, count);
    dma->b_transport(dma_payload, delay);
    return dma_payload.is_response_ok();
}

bool board_module::dma_read(host_memory *port, uint32_t address, uint8_t *bytes, size_t count)
{
    return static_cast<dma_port *>(port)->owner->burst(true, address, bytes, count);
}

// TLM has no pointer to constant data, but a target leaves the data of a write alone.
bool board_module::dma_write(host_memory *port, uint32_t address, const uint8_t *bytes,
                             size_t count)
{
    return static_cast<dma_port *>(port)->owner->burst(false, address, const_cast<uint8_t *>(bytes),
                                                       count);
}

} // namespace vidsim
