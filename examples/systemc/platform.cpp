// A processor brings up a TW2867 over I2C, and a capture unit takes a line from its BT.656 port.
#include <vidsim/systemc.hpp>

#include <tlm_utils/simple_initiator_socket.h>

#include <array>
#include <iostream>
#include <vector>

using namespace sc_core;
using sc_dt::sc_logic;
using sc_dt::sc_lv;

namespace
{

// The TW2867's address, and the registers and bits that are used here.
constexpr int decoder_address = 0x28;
constexpr uint8_t CLKOCTL = 0xFA, OE = 0x40, CLKPO1_OEB = 0x10;
constexpr uint8_t AVDET_MODE = 0xFB, IRQENA = 0x20, ON_VIDEO_ARRIVAL = 0x01;
constexpr uint8_t AVDET_STATE = 0xFD;

void require(bool holds, const char *otherwise)
{
    if (!holds) {
        SC_REPORT_ERROR("platform", otherwise);
    }
}

// NOLINTBEGIN(misc-non-private-member-variables-in-classes): ports are for binding.
struct capture_unit : sc_module {
    sc_in<sc_logic> clock{"clock"};
    sc_in<sc_lv<8>> data{"data"};

    explicit capture_unit(const sc_module_name &name) : sc_module(name)
    {
    }

    // Call from a thread. Gives Cb Y Cr Y of the next line of the picture.
    std::vector<uint8_t> take_line() const
    {
        constexpr uint32_t sav = 0xFF000080;
        constexpr uint32_t field_and_protection = 0x4F;
        for (uint32_t last_four = 0; (last_four & ~field_and_protection) != sav;) {
            last_four = last_four << 8 | take_byte();
        }
        std::vector<uint8_t> line(1440);
        for (uint8_t &byte : line) {
            byte = take_byte();
        }
        return line;
    }

    uint8_t take_byte() const
    {
        sc_core::wait(clock.posedge_event());
        return data.read().is_01() ? data.read().to_uint() : 0;
    }
};

struct processor : sc_module {
    tlm_utils::simple_initiator_socket<processor> i2c{"i2c"};
    sc_in<bool> interrupt{"interrupt"}; // active low
    sc_out<bool> reset{"reset"};        // likewise
    capture_unit capture{"capture"};
    std::vector<uint8_t> line;

    SC_HAS_PROCESS(processor);
    explicit processor(const sc_module_name &name) : sc_module(name)
    {
        SC_THREAD(firmware);
    }

    void message(tlm::tlm_command command, uint8_t *bytes, unsigned count)
    {
        tlm::tlm_generic_payload payload;
        sc_time delay = SC_ZERO_TIME;
        payload.set_command(command);
        payload.set_address(decoder_address);
        payload.set_data_ptr(bytes);
        payload.set_data_length(count);
        payload.set_streaming_width(count);
        i2c->b_transport(payload, delay);
        wait(delay);
        require(payload.is_response_ok(), "the decoder does not answer");
    }

    void write(uint8_t index, uint8_t value)
    {
        std::array<uint8_t, 2> bytes{index, value};
        message(tlm::TLM_WRITE_COMMAND, bytes.data(), bytes.size());
    }

    uint8_t read(uint8_t index)
    {
        uint8_t value = 0;
        message(tlm::TLM_WRITE_COMMAND, &index, 1);
        message(tlm::TLM_READ_COMMAND, &value, 1);
        return value;
    }

    void firmware()
    {
        wait(10, SC_US);
        reset.write(true);
        wait(10, SC_US);

        // Each edge of a bound clock is an event, so the clock stays off until it is needed.
        write(CLKOCTL, CLKPO1_OEB);
        write(AVDET_MODE, IRQENA | ON_VIDEO_ARRIVAL);
        wait(interrupt.negedge_event());
        std::cout << "The camera interrupts at " << sc_time_stamp().to_seconds() * 1e3 << " ms\n";
        require(read(AVDET_STATE) == 1 && interrupt.read(), "channel 1 is not the cause");

        wait(400, SC_MS); // for the gain and the colour to settle
        write(CLKOCTL, OE);
        line = capture.take_line();
        sc_stop();
    }
};
// NOLINTEND(misc-non-private-member-variables-in-classes)

// BT.601's luma for 75 % bars, from white to black.
void check_bars(const std::vector<uint8_t> &line)
{
    constexpr std::array<int, 8> bars{180, 162, 131, 112, 84, 65, 35, 16};
    require(!line.empty(), "no line has come");
    std::cout << "The luma of the bars is";
    for (size_t bar = 0; bar < bars.size(); bar++) {
        const int luma = line[2 * (90 * bar + 45) + 1];
        std::cout << ' ' << luma;
        require(std::abs(luma - bars[bar]) <= 2, "a bar is wrong");
    }
    std::cout << '\n';
}

} // namespace

int sc_main(int /*argc*/, char * /*argv*/[])
{
    processor cpu("cpu");
    vidsim::i2c_master master("master");
    vidsim::tw2867 dec("dec", decoder_address);

    sc_signal_resolved scl("scl");
    sc_signal_resolved sda("sda");
    sc_signal<bool> irq("irq");
    sc_signal<bool> rstb("rstb");
    sc_signal<sc_logic> clock("clock");
    sc_signal<sc_lv<8>> video("video");

    // With no wires, cpu.i2c.bind(dec.i2c) would do in place of these five lines.
    cpu.i2c.bind(master.i2c);
    master.SCL(scl);
    master.SDA(sda);
    dec.SCL(scl);
    dec.SDA(sda);

    cpu.interrupt(irq);
    dec.IRQ(irq);
    cpu.reset(rstb);
    dec.RSTB(rstb);
    cpu.capture.clock(clock);
    dec.CLKPO1(clock);
    cpu.capture.data(video);
    dec.VD1(video);

    // The camera is plugged in after 5 ms.
    sc_start(5, SC_MS);
    require(vidsim_connect(dec.board(), "dec.VIN1A", "{pattern: bars75, standard: pal}") == 0,
            vidsim_error());
    sc_start(1, SC_SEC);

    check_bars(cpu.line);
    for (size_t i = 0; vidsim_finding_at(dec.board(), i) != nullptr; i++) {
        const vidsim_finding *const finding = vidsim_finding_at(dec.board(), i);
        std::cout << vidsim_finding_name(finding) << ": " << vidsim_finding_rule(finding) << '\n';
    }
    return 0;
}
