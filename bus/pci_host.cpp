#include "bus/pci_host.hpp"

#include "bus/pci_protocol.hpp"

#include <array>

namespace vidsim
{

pci_host::pci_host(const sc_core::sc_module_name &name, host_memory *wrapped)
    : sc_module(name), memory(wrapped)
{
    dma.register_b_transport(this, &pci_host::transport);
}

bool pci_host::access(pci_access &request)
{
    tlm::tlm_generic_payload payload;
    pci_configuration configuration;
    sc_core::sc_time delay = sc_core::SC_ZERO_TIME;
    std::array<uint8_t, sizeof request.value> bytes{};

    store_little_endian(bytes.data(), request.size, request.value);
    prepare(payload, request.is_read, request.address, bytes.data(),
            static_cast<size_t>(request.size));
    if (request.space == PCI_CONFIG) {
        payload.set_extension(&configuration);
    }
    cpu->b_transport(payload, delay);
    payload.clear_extension<pci_configuration>();
    request.value = load_little_endian(bytes.data(), request.size);
    return payload.is_response_ok();
}

void pci_host::transport(tlm::tlm_generic_payload &payload, sc_core::sc_time & /*delay*/)
{
    const auto address = static_cast<uint32_t>(payload.get_address());
    uint8_t *const bytes = payload.get_data_ptr();
    const size_t count = payload.get_data_length();
    if (memory == nullptr) {
        respond(payload, false);
    } else if (payload.is_read()) {
        respond(payload, memory->read(memory, address, bytes, count));
    } else {
        respond(payload, memory->write(memory, address, bytes, count));
    }
}

} // namespace vidsim
