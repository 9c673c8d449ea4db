// I2C over TLM-2.0: one transaction for each start and each byte.
#ifndef BUS_I2C_PROTOCOL_HPP
#define BUS_I2C_PROTOCOL_HPP

#include <tlm>

namespace vidsim
{

// The payload's address is the 7-bit target and its command the direction. With this extension it
// is a start, which carries no data; a target that does not acknowledge gives an address error.
struct i2c_start : tlm::tlm_extension<i2c_start> {
    [[nodiscard]] tlm::tlm_extension_base *clone() const override
    {
        return new i2c_start;
    }

    void copy_from(const tlm::tlm_extension_base & /*other*/) override
    {
    }
};

} // namespace vidsim

#endif
