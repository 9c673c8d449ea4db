// vidsim's chips as SystemC modules, with TLM-2.0 sockets and pins. docs/systemc.md is the manual.
//
// Every socket and pin may stay unbound. Mistakes are SC_ERROR reports of the type "vidsim".
#ifndef VIDSIM_SYSTEMC_HPP
#define VIDSIM_SYSTEMC_HPP

#include <vidsim/vidsim.h>

#include <memory>
#include <systemc>
#include <tlm>

// NOLINTBEGIN(misc-non-private-member-variables-in-classes): sockets and pins are for binding.
namespace vidsim
{

using target_socket =
    tlm::tlm_target_socket<32, tlm::tlm_base_protocol_types, 1, sc_core::SC_ZERO_OR_MORE_BOUND>;
using initiator_socket =
    tlm::tlm_initiator_socket<32, tlm::tlm_base_protocol_types, 1, sc_core::SC_ZERO_OR_MORE_BOUND>;

// A chip finds its pins by their types and names.
enum class direction { in, out, inout, open_drain, open_drain_out };

template <class Value, direction way>
using signal_of = std::conditional_t<way == direction::in, sc_core::sc_signal_in_if<Value>,
                                     sc_core::sc_signal_inout_if<Value>>;

template <class Value, direction way>
class pin : public sc_core::sc_port<signal_of<Value, way>, 1, sc_core::SC_ZERO_OR_MORE_BOUND>
{
  public:
    using sc_core::sc_port<signal_of<Value, way>, 1, sc_core::SC_ZERO_OR_MORE_BOUND>::sc_port;
};

using bool_in = pin<bool, direction::in>;
using bool_out = pin<bool, direction::out>;
using logic_in = pin<sc_dt::sc_logic, direction::in>;
using logic_out = pin<sc_dt::sc_logic, direction::out>;         // Z while it is tri-stated
using logic_inout = pin<sc_dt::sc_logic, direction::inout>;     // for an sc_signal_resolved
using open_drain = pin<sc_dt::sc_logic, direction::open_drain>; // likewise; it drives 0 or Z
using open_drain_out = pin<sc_dt::sc_logic, direction::open_drain_out>;
using port_out = pin<sc_dt::sc_lv<8>, direction::out>;

class runner;

class chip : public sc_core::sc_module
{
  public:
    // The board for the C API, brought up to the kernel's time. The chip's name there is the
    // module's basename(). The board stays the module's; ask for it anew at each use.
    vidsim_board *board();

    // How far the board has run ahead of the kernel: by annotated delays, and by C calls that
    // take time.
    [[nodiscard]] sc_core::sc_time ahead() const;

  protected:
    // A PCI chip has the `address` -1, and an `xti_hz` of 0 is left to the type. `beside` may be
    // null.
    chip(const sc_core::sc_module_name &name, const char *type, int address, chip *beside,
         int64_t xti_hz);

    // Joins each bound pin to the board's pin of that name.
    void end_of_elaboration() override;
    void start_of_simulation() override;

    // False for a pin that a derived class joins itself.
    [[nodiscard]] virtual bool is_board_pin(const sc_core::sc_object & /*port*/) const
    {
        return true;
    }

    [[nodiscard]] runner &board_runner() const
    {
        return *shared;
    }

  private:
    friend class i2c_router;
    std::shared_ptr<runner> shared;
};

// With `beside`, a chip joins the board of that one: they share one I2C bus, and vidsim_connect()
// can wire one's output to the other's input.
class i2c_chip : public chip
{
  public:
    target_socket i2c{"i2c"};             // one message; the address is the 7-bit one
    target_socket registers{"registers"}; // one transfer; the address is the register's index
    logic_in SCL{"SCL"};
    open_drain SDA{"SDA"};

    ~i2c_chip() override;

    [[nodiscard]] int address() const;

  protected:
    i2c_chip(const sc_core::sc_module_name &name, const char *type, int address, int index_bytes,
             chip *beside, int64_t xti_hz);

    void end_of_elaboration() override;
    [[nodiscard]] bool is_board_pin(const sc_core::sc_object &port) const override;

  private:
    struct state;
    std::unique_ptr<state> hidden;
};

// What the TW2867 and TW2868 have in common.
class tw286x : public i2c_chip
{
  public:
    logic_in &SCLK = SCL;
    open_drain &SDAT = SDA;
    bool_in RSTB{"RSTB"};
    bool_out IRQ{"IRQ"};
    port_out VD1{"VD1"}, VD2{"VD2"}, VD3{"VD3"}, VD4{"VD4"};
    logic_out MPP1{"MPP1"}, MPP2{"MPP2"}, MPP3{"MPP3"}, MPP4{"MPP4"};
    logic_inout ACLKR{"ACLKR"}, ASYNR{"ASYNR"}, ACLKP{"ACLKP"}, ASYNP{"ASYNP"};
    logic_out ADATR{"ADATR"}, ADATM{"ADATM"};
    logic_in ADATP{"ADATP"};

  protected:
    using i2c_chip::i2c_chip;
};

class tw2867 : public tw286x
{
  public:
    logic_out CLKPO1{"CLKPO1"}, CLKPO2{"CLKPO2"}, CLKPO3{"CLKPO3"}, CLKPO4{"CLKPO4"};
    logic_out CLKNO1{"CLKNO1"}, CLKNO2{"CLKNO2"}, CLKNO3{"CLKNO3"}, CLKNO4{"CLKNO4"};

    explicit tw2867(const sc_core::sc_module_name &name, int address = 0x28, chip *beside = nullptr,
                    int64_t xti_hz = 0)
        : tw286x(name, "tw2867", address, 1, beside, xti_hz)
    {
    }
};

class tw2868 : public tw286x
{
  public:
    logic_out CLKPO{"CLKPO"}, CLKNO{"CLKNO"};
    logic_out MPP5{"MPP5"}, MPP6{"MPP6"}, MPP7{"MPP7"}, MPP8{"MPP8"};
    logic_inout ENCLK{"ENCLK"};

    explicit tw2868(const sc_core::sc_module_name &name, int address = 0x28, chip *beside = nullptr,
                    int64_t xti_hz = 0)
        : tw286x(name, "tw2868", address, 1, beside, xti_hz)
    {
    }
};

class ak8859vn : public i2c_chip
{
  public:
    bool_in PDN{"PDN"};
    port_out DATA{"DATA"};
    logic_out DTCLK{"DTCLK"}, HD{"HD"}, VD_F{"VD_F"}, VAR{"VAR"};

    explicit ak8859vn(const sc_core::sc_module_name &name, int address = 0x44,
                      chip *beside = nullptr, int64_t xti_hz = 0)
        : i2c_chip(name, "ak8859vn", address, 1, beside, xti_hz)
    {
    }
};

class tw6872 : public i2c_chip
{
  public:
    bool_in RSTB{"RSTB"};
    bool_out IRQ{"IRQ"};
    logic_out CLKO{"CLKO"}, CLK108{"CLK108"};
    logic_inout ACLK{"ACLK"}, WCLK{"WCLK"};
    logic_in ADAT{"ADAT"};

    explicit tw6872(const sc_core::sc_module_name &name, int address = 0x68, chip *beside = nullptr,
                    int64_t xti_hz = 0)
        : i2c_chip(name, "tw6872", address, 2, beside, xti_hz)
    {
    }
};

// It is device 0 of a board of its own.
class pci_chip : public chip
{
  public:
    target_socket config{"config"}; // the address is 256 * function + offset
    target_socket bars{"bars"};     // the address is one on the bus, which the BARs decode
    initiator_socket dma{"dma"};

    ~pci_chip() override;

  protected:
    pci_chip(const sc_core::sc_module_name &name, const char *type, int64_t xti_hz);

    void end_of_elaboration() override;

  private:
    struct state;
    std::unique_ptr<state> hidden;
};

class tw6816 : public pci_chip
{
  public:
    open_drain_out INTA{"INTA"};
    bool_in RST{"RST"}, PERR{"PERR"}, M66EN{"M66EN"};
    open_drain SCLK{"SCLK"}, SDAT{"SDAT"}; // of its own I2C master

    explicit tw6816(const sc_core::sc_module_name &name, int64_t xti_hz = 0)
        : pci_chip(name, "tw6816", xti_hz)
    {
    }
};

// An I2C bus of TLM messages: it takes those of a chip's `i2c` socket, and passes each on.
class i2c_router : public sc_core::sc_module
{
  public:
    target_socket i2c{"i2c"};

    explicit i2c_router(const sc_core::sc_module_name &name);
    ~i2c_router() override;

    void attach(i2c_chip &target);
    void attach(int address, tlm::tlm_base_target_socket_b<> &target); // a model of your own

  private:
    class state;
    std::unique_ptr<state> hidden;
};

// Takes the same messages, and clocks them out on the wires. Its b_transport() waits.
class i2c_master : public sc_core::sc_module
{
  public:
    target_socket i2c{"i2c"};
    sc_core::sc_inout<sc_dt::sc_logic> SCL{"SCL"}, SDA{"SDA"}; // both must be bound

    explicit i2c_master(const sc_core::sc_module_name &name, int32_t hz = 100000);
    ~i2c_master() override;

  private:
    class state;
    std::unique_ptr<state> hidden;
};

} // namespace vidsim
// NOLINTEND(misc-non-private-member-variables-in-classes)

#endif
