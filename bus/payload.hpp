// The generic payload, as the bench and the public modules use it: with no extension.
#ifndef BUS_PAYLOAD_HPP
#define BUS_PAYLOAD_HPP

#include <tlm>

namespace vidsim
{

inline void prepare(tlm::tlm_generic_payload &payload, bool is_read, uint32_t address,
                    uint8_t *bytes, size_t count)
{
    payload.set_command(is_read ? tlm::TLM_READ_COMMAND : tlm::TLM_WRITE_COMMAND);
    payload.set_address(address);
    payload.set_data_ptr(bytes);
    payload.set_data_length(static_cast<unsigned>(count));
    payload.set_streaming_width(static_cast<unsigned>(count));
    payload.set_dmi_allowed(false);
    payload.set_response_status(tlm::TLM_INCOMPLETE_RESPONSE);
}

// Both an I2C address with no acknowledge and a PCI master abort are address errors.
inline void respond(tlm::tlm_generic_payload &payload, bool is_claimed)
{
    payload.set_response_status(is_claimed ? tlm::TLM_OK_RESPONSE
                                           : tlm::TLM_ADDRESS_ERROR_RESPONSE);
}

} // namespace vidsim

#endif
