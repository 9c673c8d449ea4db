// Pins, and I2C on the wires.
#ifndef TESTS_BUS_PIN_CASES_HPP
#define TESTS_BUS_PIN_CASES_HPP

#include "platform.hpp"

inline void several_chips_share_the_wires()
{
    vidsim::tw2867 dec("dec");
    vidsim::tw6872 tx("tx", 0x68, &dec);
    vidsim::ak8859vn ak("ak");
    wires bus({&dec, &tx, &ak}, 400000);
    CHECK_OK(vidsim_add_chip(ak.board(), "rom", "{type: 24c02, contents: {0: [0x12, 0x34]}}"));
    simulate([&] {
        CHECK_EQUAL(bus.host.read_at(0x28, {0xFF}), 0xC8);
        CHECK_EQUAL(sc_time_stamp(), us(4 * 22.5));
        CHECK_EQUAL(bus.host.read_at(0x44, {0x21}), 0x3B);
        CHECK_EQUAL(bus.host.read_at(0x50, {0x00}, 2), 0x3412);
        bus.host.write(0x68, {0x01, 0x42, 0x02});
        CHECK_EQUAL(peek(tx, "tx.I2SMASTER"), 1);
        CHECK(!has_finding(dec, "8-bit-i2c-address"));
        CHECK_EQUAL(bus.host.try_write(0x29, {0}), TLM_ADDRESS_ERROR_RESPONSE);

        // Chips that are not addressed must not acknowledge in the place of the one that is.
        CHECK_OK(vidsim_fault(dec.board(), "{nak: dec, byte: 2}"));
        CHECK_EQUAL(bus.host.try_write(0x28, {0x01, 9}), TLM_GENERIC_ERROR_RESPONSE);
        CHECK_OK(vidsim_fault(dec.board(), "{stuck: i2c, for: 1ms}"));
        CHECK_EQUAL(bus.host.try_write(0x28, {0x01, 9}), TLM_GENERIC_ERROR_RESPONSE);
        CHECK_EQUAL(bus.sda.read(), sc_dt::SC_LOGIC_0);
        wait(1, SC_MS);
        CHECK(bus.sda.read() == sc_dt::SC_LOGIC_Z && bus.scl.read() == sc_dt::SC_LOGIC_Z);
        CHECK_EQUAL(bus.host.read_at(0x28, {0x01}), 0);
    });
}

inline void the_master_waits_for_a_stretched_clock()
{
    vidsim::tw2867 dec("dec");
    wires bus({&dec});
    sc_spawn([&] {
        bus.scl.write(sc_dt::SC_LOGIC_Z);
        wait(us(91));
        bus.scl.write(sc_dt::SC_LOGIC_0);
        wait(us(1000));
        bus.scl.write(sc_dt::SC_LOGIC_Z);
    });
    simulate([&] {
        CHECK_EQUAL(bus.host.read_at(0x28, {0xFF}), 0xC8);
        CHECK(sc_time_stamp() > us(1350) && sc_time_stamp() < us(1360));
    });
}

inline void a_reset_pin_resets_and_silences()
{
    vidsim::tw2867 dec("dec");
    initiator host(dec.registers);
    sc_signal<bool> rstb("rstb", true);
    dec.RSTB(rstb);
    simulate([&] {
        host.write(0x01, {7});
        host.sync();
        rstb.write(false);
        wait(SC_ZERO_TIME);
        CHECK_EQUAL(host.try_write(0x01, {8}), TLM_ADDRESS_ERROR_RESPONSE);
        host.sync();
        rstb.write(true);
        wait(SC_ZERO_TIME);
        CHECK_EQUAL(host.read(0x01), 0);

        // The board is still at the end of that read.
        sc_report_handler::set_actions("vidsim", SC_WARNING, SC_DO_NOTHING);
        for (const bool level : {false, true}) {
            CHECK_EQUAL(sc_report_handler::get_count("vidsim"), 0);
            rstb.write(level);
            wait(us(1));
        }
        CHECK_EQUAL(sc_report_handler::get_count("vidsim"), 1);
    });
}

inline void an_interrupt_wakes_by_the_line_and_keeps_its_time()
{
    vidsim::tw2867 dec("dec");
    initiator host(dec.registers);
    sc_signal<bool> irq;
    dec.IRQ(irq);
    simulate([&] {
        CHECK(irq.read());
        host.write(0xFB, {0x21});
        wait(10, SC_MS);
        CHECK(sc_delta_count() < 4000); // where there are 270,000 clocks and 4 x 157 lines
        CHECK_OK(vidsim_connect(dec.board(), "dec.VIN1A", "{pattern: grey, standard: pal}"));
        wait(sc_time(50, SC_MS), irq.negedge_event());
        CHECK(!irq.read());

        // The read that releases it is fetched after three bytes, on the initiator's own time.
        const sc_time start = sc_time::from_value(sc_time_stamp().value());
        host.delay = us(1000);
        CHECK_EQUAL(host.read(0xFD), 1);
        wait(irq.posedge_event());
        CHECK_EQUAL(sc_time_stamp() - start, us(1000 + 3 * 90));
    });
}

inline void check_resolution(sc_time_unit unit)
{
    vidsim::tw2867 dec("dec");
    vidsim::tw2868 other("other");
    sc_report_handler::set_actions(SC_ID_DEFAULT_TIME_UNIT_CHANGED_, SC_DO_NOTHING);
    sc_set_time_resolution(1, unit);
    initiator host(other.registers);
    wires bus({&dec});
    sc_signal<sc_logic> clock;
    other.CLKPO(clock);
    simulate([&] {
        CHECK_EQUAL(bus.host.read_at(0x28, {0xFF}), 0xC8);
        CHECK_EQUAL(sc_time_stamp(), us(360));
        CHECK_EQUAL(vidsim_now(dec.board()), 360 * VIDSIM_US);
        CHECK_EQUAL(host.read(0xFF), 0xD8);
        CHECK_EQUAL(host.delay, us(360));
        int edges = 0;
        for (; sc_time_stamp() <= us(460); wait(clock.posedge_event())) {
            edges += sc_time_stamp() > us(360) ? 1 : 0;
        }
        CHECK_EQUAL(edges, 2700);
    });
}

// One decoder clocks the other's I2S: over signals, and over wires on a board of the C API.
inline void pins_of_both_directions_join_two_chips()
{
    const char *const tone = "{tone: 1kHz}";
    const char *const as_master = "write: {one.ACLKRMASTER: 1, one.ASYNROEN: 0}";
    vidsim_board *const board = vidsim_create();
    history wanted;
    CHECK_OK(vidsim_add_chip(board, "one", "tw2867"));
    CHECK_OK(vidsim_add_chip(board, "two", "{type: tw2867, address: 0x29}"));
    CHECK_OK(vidsim_run(board, "connect: {two.ACLKR: {from: one.ACLKR}, "
                               "two.ASYNR: {from: one.ASYNR}}"));
    CHECK_OK(vidsim_connect(board, "two.AIN1", tone));
    wanted.watch(board, "two.ADATR");
    CHECK_OK(vidsim_run(board, as_master));
    CHECK_OK(vidsim_advance(board, 5 * VIDSIM_MS - vidsim_now(board)));
    CHECK_OK(vidsim_close(board));

    vidsim::tw2867 one("one");
    vidsim::tw2867 two("two");
    sc_signal_resolved clock;
    sc_signal_resolved sync;
    sc_signal<sc_logic> data;
    history actual;
    for (vidsim::tw2867 *chip : {&one, &two}) {
        chip->ACLKR(clock);
        chip->ASYNR(sync);
    }
    two.ADATR(data);
    actual.watch(data);
    CHECK_OK(vidsim_connect(two.board(), "two.AIN1", tone));
    simulate([&] {
        CHECK_OK(vidsim_run(one.board(), as_master));
        wait(5, SC_MS);
        CHECK(wanted.changes.size() > 100 && actual.changes == wanted.changes);
        CHECK_OK(vidsim_write(one.board(), "one.ACLKRMASTER", 0));
        wait(one.ahead() + us(1));
        CHECK_EQUAL(clock.read(), sc_dt::SC_LOGIC_Z);
    });
}

inline void a_port_feeds_the_chip_beside_it()
{
    vidsim::tw2867 dec("dec");
    vidsim::tw6872 tx("tx", 0x68, &dec);
    initiator decoder(dec.registers);
    initiator transmitter(tx.registers);
    CHECK_OK(vidsim_connect(tx.board(), "tx.VD", "{from: dec.VD1}"));
    CHECK_OK(vidsim_connect(dec.board(), "dec.VIN1A", "{pattern: white, standard: ntsc}"));
    simulate([&] {
        decoder.write(0xFA, {0x40});
        transmitter.write(0x010, {0x80, 0x01}); // 525 lines, as SD
        wait(60, SC_MS);
        vidsim_frame *const frame = vidsim_capture(tx.board(), "tx.SDO", 0);
        CHECK(frame != nullptr && vidsim_frame_width(frame) == 720);
        CHECK(vidsim_frame_rgb(frame)[size_t{3} * (720 * 240 + 360)] > 200);
        CHECK(dec.ahead() > sc_time(30, SC_MS));
        vidsim_frame_free(frame);
    });
}

#endif
