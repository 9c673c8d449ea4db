// The host's I2C controller. It gives each byte its time on the wire.
#ifndef BUS_I2C_MASTER_HPP
#define BUS_I2C_MASTER_HPP

#include "bus/c_interface.hpp"

#include <systemc>
#include <tlm_utils/simple_initiator_socket.h>

namespace vidsim
{

class i2c_master : public sc_core::sc_module
{
  public:
    // NOLINTNEXTLINE(misc-non-private-member-variables-in-classes): sockets are for binding.
    tlm_utils::simple_initiator_socket<i2c_master, 8> socket{"socket"};

    i2c_master(const sc_core::sc_module_name &name, int64_t clock_hz);

    // Call from a thread. Stops at the first address that is not acknowledged, and returns false.
    bool transfer(const i2c_message *messages, size_t count);

  private:
    bool send(const i2c_message &message, uint8_t *byte);

    sc_core::sc_time byte_time;
};

} // namespace vidsim

#endif
