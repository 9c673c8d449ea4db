#include "bus/board_module.hpp"

#include "bus/i2c_protocol.hpp"
#include "bus/pci_protocol.hpp"

namespace vidsim
{

board_module::board_module(const sc_core::sc_module_name &name, board *wrapped)
    : sc_module(name), models(wrapped)
{
    i2c.register_b_transport(this, &board_module::i2c_transport);
    pci.register_b_transport(this, &board_module::pci_transport);
    board_set_memory(models, &memory);
}

void board_module::catch_up(const sc_core::sc_time &ahead)
{
    board_advance(models, to_model_time(sc_core::sc_time_stamp() + ahead));
}

void board_module::i2c_transport(tlm::tlm_generic_payload &payload, sc_core::sc_time &delay)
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

void board_module::pci_transport(tlm::tlm_generic_payload &payload, sc_core::sc_time &delay)
{
    constexpr unsigned dword = 4;
    const unsigned length = payload.get_data_length();
    if (length == 0 || payload.get_address() % dword + length > dword) {
        payload.set_response_status(tlm::TLM_BURST_ERROR_RESPONSE);
        return;
    }
    pci_access access{};
    access.space = payload.get_extension<pci_configuration>() != nullptr ? PCI_CONFIG : PCI_MEMORY;
    access.is_read = payload.is_read();
    access.address = static_cast<uint32_t>(payload.get_address());
    access.size = static_cast<int>(length);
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
