// The bench's host. It masters I2C and PCI, and takes DMA into memory.
#ifndef BUS_HOST_MODULE_HPP
#define BUS_HOST_MODULE_HPP

#include "bus/c_interface.hpp"

#include <tlm_utils/simple_initiator_socket.h>
#include <tlm_utils/simple_target_socket.h>

namespace vidsim
{

class host_module : public sc_core::sc_module
{
  public:
    // NOLINTBEGIN(misc-non-private-member-variables-in-classes): sockets are for binding.
    tlm_utils::simple_initiator_socket<host_module> i2c{"i2c"};
    tlm_utils::simple_initiator_socket<host_module> config{"config"};
    tlm_utils::simple_initiator_socket<host_module> bars{"bars"};
    tlm_utils::simple_target_socket<host_module> dma{"dma"};
    // NOLINTEND(misc-non-private-member-variables-in-classes)

    // The memory stays the caller's, and may be null.
    host_module(const sc_core::sc_module_name &name, host_memory *wrapped);

    // Call from a thread. Stops at the first address that is not acknowledged, and returns false.
    bool transfer(const i2c_message *messages, size_t count);

    // Takes no time itself. Returns whether a chip claimed the access.
    bool access(pci_access &request);

  private:
    void transport(tlm::tlm_generic_payload &payload, sc_core::sc_time &delay);

    host_memory *memory;
};

} // namespace vidsim

#endif
