// PCI over TLM-2.0: one transaction for each access or burst, with the bytes lowest first.
#ifndef BUS_PCI_PROTOCOL_HPP
#define BUS_PCI_PROTOCOL_HPP

#include <tlm>

namespace vidsim
{

// With this extension the address is one in configuration space, from pci_config_address().
// Without it, it is a memory address. A master abort is an address error.
struct pci_configuration : tlm::tlm_extension<pci_configuration> {
    [[nodiscard]] tlm::tlm_extension_base *clone() const override
    {
        return new pci_configuration;
    }

    void copy_from(const tlm::tlm_extension_base & /*other*/) override
    {
    }
};

inline void prepare(tlm::tlm_generic_payload &payload, bool is_read, uint32_t address,
                    uint8_t *bytes, size_t count)
{
    payload.set_command(is_read ? tlm::TLM_READ_COMMAND : tlm::TLM_WRITE_COMMAND);
    payload.set_address(address);
    payload.set_data_ptr(bytes);
    payload.set_data_length(static_cast<unsigned>(count));
    payload.set_streaming_width(static_cast<unsigned>(count));
    payload.set_response_status(tlm::TLM_INCOMPLETE_RESPONSE);
}

inline void respond(tlm::tlm_generic_payload &payload, bool is_claimed)
{
    payload.set_response_status(is_claimed ? tlm::TLM_OK_RESPONSE
                                           : tlm::TLM_ADDRESS_ERROR_RESPONSE);
}

} // namespace vidsim

#endif
