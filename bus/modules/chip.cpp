// Puts a chip's module together: its place on a board, its pins and its sockets.
#include "bus/modules/i2c_targets.hpp"
#include "bus/modules/pci_targets.hpp"
#include "bus/modules/pin_links.hpp"

#include <tlm_utils/simple_initiator_socket.h>

namespace vidsim
{

static std::string description(const char *type, int address, int64_t xti_hz)
{
    return std::string("{type: ") + type +
           (address != -1 ? ", address: " + std::to_string(address) : "") +
           (xti_hz != 0 ? ", xti: " + std::to_string(xti_hz) + "Hz" : "") + "}";
}

chip::chip(const sc_core::sc_module_name &name, const char *type, int address, chip *beside,
           int64_t xti_hz)
    : sc_module(name),
      shared(beside != nullptr ? beside->shared : std::make_shared<runner>(sc_module::name()))
{
    const std::string text = description(type, address, xti_hz);
    if (vidsim_add_chip(shared->board(), basename(), text.c_str()) != 0) {
        report_error(sc_module::name(), vidsim_error());
    }
}

vidsim_board *chip::board()
{
    shared->enter(sc_core::SC_ZERO_TIME);
    return shared->board();
}

sc_core::sc_time chip::ahead() const
{
    return shared->ahead();
}

template <class Link, class Pin>
static void join(runner &run, const std::string &name, sc_core::sc_object *child)
{
    auto *const port = dynamic_cast<Pin *>(child);
    if (port != nullptr && port->size() > 0) {
        run.add(std::make_unique<Link>(run, name, *port));
    }
}

void chip::end_of_elaboration()
{
    using sc_dt::sc_logic;
    for (sc_core::sc_object *child : get_child_objects()) {
        if (!is_board_pin(*child)) {
            continue;
        }
        const std::string pin = std::string(basename()) + "." + child->basename();
        join<input_link<bool>, bool_in>(*shared, pin, child);
        join<input_link<sc_logic>, logic_in>(*shared, pin, child);
        join<output_link<bool, direction::out>, bool_out>(*shared, pin, child);
        join<output_link<sc_logic, direction::out>, logic_out>(*shared, pin, child);
        join<output_link<sc_logic, direction::open_drain_out>, open_drain_out>(*shared, pin, child);
        join<output_link<sc_dt::sc_lv<8>, direction::out>, port_out>(*shared, pin, child);
        join<shared_link<direction::inout>, logic_inout>(*shared, pin, child);
        join<shared_link<direction::open_drain>, open_drain>(*shared, pin, child);
    }
}

void chip::start_of_simulation()
{
    shared->start();
}

struct i2c_chip::state {
    message_target messages;
    register_target registers;
};

i2c_chip::i2c_chip(const sc_core::sc_module_name &name, const char *type, int address,
                   int index_bytes, chip *beside, int64_t xti_hz)
    : chip(name, type, address, beside, xti_hz),
      hidden(new state{{i2c, board_runner()}, {registers, board_runner(), address, index_bytes}})
{
}

i2c_chip::~i2c_chip() = default;

int i2c_chip::address() const
{
    return hidden->registers.address();
}

bool i2c_chip::is_board_pin(const sc_core::sc_object &port) const
{
    return &port != &SCL && &port != &SDA;
}

void i2c_chip::end_of_elaboration()
{
    chip::end_of_elaboration();
    if (SCL.size() != SDA.size()) {
        report_error(name(), "bind both SCL and SDA, or neither");
    } else if (SCL.size() > 0 && board_runner().claim_wires(*SCL[0], *SDA[0])) {
        board_runner().add(std::make_unique<i2c_link>(board_runner(), SCL, SDA));
    }
}

struct pci_chip::state {
    config_target config;
    bar_target bars;
    tlm_utils::simple_initiator_socket_optional<pci_chip> dma{"dma_inside"};
};

pci_chip::pci_chip(const sc_core::sc_module_name &name, const char *type, int64_t xti_hz)
    : chip(name, type, -1, nullptr, xti_hz),
      hidden(new state{{config, board_runner()}, {bars, board_runner()}})
{
    hidden->dma.bind(dma);
}

pci_chip::~pci_chip() = default;

void pci_chip::end_of_elaboration()
{
    chip::end_of_elaboration();
    if (dma.size() > 0) {
        board_runner().send_dma_to(dma);
    }
}

} // namespace vidsim
