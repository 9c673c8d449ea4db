// The host's PCI bridge. It makes the CPU's accesses, and takes DMA into memory.
#ifndef BUS_PCI_HOST_HPP
#define BUS_PCI_HOST_HPP

#include "bus/c_interface.hpp"

#include <tlm_utils/simple_initiator_socket.h>
#include <tlm_utils/simple_target_socket.h>

namespace vidsim
{

class pci_host : public sc_core::sc_module
{
  public:
    // NOLINTBEGIN(misc-non-private-member-variables-in-classes): sockets are for binding.
    tlm_utils::simple_initiator_socket<pci_host> cpu{"cpu"};
    tlm_utils::simple_target_socket<pci_host> dma{"dma"};
    // NOLINTEND(misc-non-private-member-variables-in-classes)

    // The memory stays the caller's, and may be null.
    pci_host(const sc_core::sc_module_name &name, host_memory *wrapped);

    // Takes no time itself. Returns whether a chip claimed the access.
    bool access(pci_access &request);

  private:
    void transport(tlm::tlm_generic_payload &payload, sc_core::sc_time &delay);

    host_memory *memory;
};

} // namespace vidsim

#endif
