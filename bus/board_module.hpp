// A board of chip models as a SystemC module. It runs them only when they are looked at.
#ifndef BUS_BOARD_MODULE_HPP
#define BUS_BOARD_MODULE_HPP

#include "bus/c_interface.hpp"

#include <tlm_utils/simple_initiator_socket.h>
#include <tlm_utils/simple_target_socket.h>

namespace vidsim
{

class board_module : public sc_core::sc_module
{
  public:
    // NOLINTBEGIN(misc-non-private-member-variables-in-classes): sockets are for binding.
    tlm_utils::simple_target_socket<board_module> i2c{"i2c"};
    tlm_utils::simple_target_socket_tagged<board_module> config{"config"};
    tlm_utils::simple_target_socket_tagged<board_module> bars{"bars"};
    tlm_utils::simple_initiator_socket<board_module> dma{"dma"};
    // NOLINTEND(misc-non-private-member-variables-in-classes)

    // The board stays the caller's.
    board_module(const sc_core::sc_module_name &name, board *wrapped, int64_t i2c_hz);

    // Brings the models up to the kernel's time.
    void catch_up(const sc_core::sc_time &ahead = sc_core::SC_ZERO_TIME);

  private:
    // What the models take for host memory: the dma socket.
    struct dma_port : host_memory {
        board_module *owner;
    };

    void i2c_transport(tlm::tlm_generic_payload &payload, sc_core::sc_time &delay);
    void pci_transport(int space, tlm::tlm_generic_payload &payload, sc_core::sc_time &delay);
    static bool dma_read(host_memory *port, uint32_t address, uint8_t *bytes, size_t count);
    static bool dma_write(host_memory *port, uint32_t address, const uint8_t *bytes, size_t count);
    bool burst(bool is_read, uint32_t address, uint8_t *bytes, size_t count);

    board *models;
    model_time byte_time;
    dma_port memory{{dma_read, dma_write}, this};
    tlm::tlm_generic_payload dma_payload;
};

} // namespace vidsim

#endif
