#include "bus/host_module.hpp"

#include "bus/payload.hpp"

#include <array>

namespace vidsim
{

host_module::host_module(const sc_core::sc_module_name &name, host_memory *wrapped)
    : sc_module(name), memory(wrapped)
{
    dma.register_b_transport(this, &host_module::transport);
}

bool host_module::transfer(const i2c_message *messages, size_t count)
{
    tlm::tlm_generic_payload payload;
    sc_core::sc_time delay = sc_core::SC_ZERO_TIME;
    bool was_acked = true;
    for (const i2c_message *message = messages; was_acked && message < messages + count;
         message++) {
        prepare(payload, message->is_read, message->address, message->bytes, message->length);
        i2c->b_transport(payload, delay);
        was_acked = payload.is_response_ok();
    }
    wait(delay);
    return was_acked;
}

bool host_module::access(pci_access &request)
{
    tlm::tlm_generic_payload payload;
    sc_core::sc_time delay = sc_core::SC_ZERO_TIME;
    std::array<uint8_t, sizeof request.value> bytes{};

    store_little_endian(bytes.data(), request.size, request.value);
    prepare(payload, request.is_read, request.address, bytes.data(),
            static_cast<size_t>(request.size));
    (request.space == PCI_CONFIG ? config : bars)->b_transport(payload, delay);
    request.value = load_little_endian(bytes.data(), request.size);
    return payload.is_response_ok();
}

void host_module::transport(tlm::tlm_generic_payload &payload, sc_core::sc_time & /*delay*/)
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
