// A board of chip models as a SystemC module. It runs them only when they are looked at.
#ifndef BUS_BOARD_MODULE_HPP
#define BUS_BOARD_MODULE_HPP

#include "bus/c_interface.hpp"

#include <tlm_utils/simple_target_socket.h>

namespace vidsim
{

class board_module : public sc_core::sc_module
{
  public:
    // NOLINTNEXTLINE(misc-non-private-member-variables-in-classes): sockets are for binding.
    tlm_utils::simple_target_socket<board_module, 8> i2c{"i2c"};

    // The board stays the caller's.
    board_module(const sc_core::sc_module_name &name, board *wrapped);

    // Brings the models up to the kernel's time.
    void catch_up(const sc_core::sc_time &ahead = sc_core::SC_ZERO_TIME);

  private:
    void transport(tlm::tlm_generic_payload &payload, sc_core::sc_time &delay);

    board *models;
};

} // namespace vidsim

#endif
