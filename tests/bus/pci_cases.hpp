// The TW6816's sockets, DMA and pins.
#ifndef TESTS_BUS_PCI_CASES_HPP
#define TESTS_BUS_PCI_CASES_HPP

#include "platform.hpp"

enum : uint32_t {
    BAR = 0xE0000000,
    DMAC = BAR + 0x000,
    DMAP_SA = BAR + 0x004,
    INTMASK = BAR + 0x020,
    LINE = 0x1000, // in memory
};

// NOLINTBEGIN(misc-non-private-member-variables-in-classes): the cases look inside.
struct card {
    vidsim::tw6816 cap{"cap"};
    initiator config{cap.config};
    initiator bars{cap.bars};
    memory ram;

    card()
    {
        cap.dma.bind(ram.socket);
    }

    // One line of YUY2 after the start of the odd field, and then an instruction that is none.
    void start(uint32_t line_address)
    {
        const std::array<uint32_t, 4> program{0xC0000000, 0, 0x980005A0, line_address};
        for (size_t i = 0; i < sizeof program; i++) {
            ram.contents[0x100 + i] = static_cast<uint8_t>(program.at(i / 4) >> i % 4 * 8);
        }
        CHECK_OK(vidsim_connect(cap.board(), "cap.VIN1A", "{pattern: grey, standard: ntsc}"));
        config.write(0x04, {0x06});
        bars.write32(DMAP_SA, 0x100);
        bars.write(DMAC, {0x43});
    }

    [[nodiscard]] bool has_line() const
    {
        const auto line = ram.contents.begin() + LINE;
        return std::find(line, ram.contents.end(), 0) == line + 1440;
    }
};
// NOLINTEND(misc-non-private-member-variables-in-classes)

inline void a_host_enumerates_the_card()
{
    card pc;
    sc_signal<bool> rst("rst", false);
    pc.cap.RST(rst);
    simulate([&] {
        CHECK_EQUAL(pc.config.try_write(0x10, {0}), TLM_ADDRESS_ERROR_RESPONSE);
        pc.config.sync();
        rst.write(true);
        wait(us(1));
        CHECK_EQUAL(pc.config.read(0x000, 4), 0x68101797);
        CHECK_EQUAL(pc.config.delay, sc_time(120, SC_NS));
        CHECK(pc.config.debug(0x702, 2) == (bytes{0x17, 0x68}));
        CHECK_EQUAL(pc.config.try_write(0x800, {0}), TLM_ADDRESS_ERROR_RESPONSE);

        pc.config.write32(0x110, ~0U);
        CHECK_EQUAL(pc.config.read(0x110, 4) & ~0xFU, 0xFFFFFC00);
        pc.config.write32(0x110, 0x80000400);
        CHECK(pc.bars.debug(0x80000420).empty());
        CHECK_EQUAL(pc.bars.try_write(0x80000420, {0}), TLM_ADDRESS_ERROR_RESPONSE);
        pc.config.write(0x104, {0x02});

        // DMAP_SA, with the second of every three bytes left out.
        request sparse(TLM_WRITE_COMMAND, 0x80000404, {0x10, 0x22, 0x33, 0x44});
        bytes enables{TLM_BYTE_ENABLED, TLM_BYTE_DISABLED, TLM_BYTE_ENABLED};
        sparse.set_byte_enable_ptr(enables.data());
        sparse.set_byte_enable_length(enables.size());
        CHECK_EQUAL(pc.bars.send(sparse), TLM_OK_RESPONSE);
        CHECK_EQUAL(peek(pc.cap, "cap.fn1.0x004"), 0x44330010);
        sparse.set_read();
        CHECK(pc.bars.send(sparse) == TLM_OK_RESPONSE && sparse.data[1] == 0x22);

        pc.bars.sync();
        CHECK_EQUAL(pc.bars.read(0x80000403, 6) >> 8 & UINT32_MAX, 0x44330010);
        CHECK_EQUAL(pc.bars.delay, sc_time(3 * 120, SC_NS));
        CHECK(pc.bars.debug(0x80000405, 3) == (bytes{0x00, 0x33, 0x44}));
        CHECK_EQUAL(pc.bars.debug(0x800007FE, 4).size(), 2);
        pc.config.write(0x148, {0x03}); // D3hot
        CHECK(pc.bars.debug(0x80000404).empty());
    });
}

// Nothing looks at the card, and it has no pin bound.
inline void dma_comes_in_its_own_time()
{
    card pc;
    std::vector<sc_time> times;
    pc.ram.on_access = [&](sc_time &delay) { times.push_back(sc_time_stamp() + delay); };
    simulate([&] {
        pc.start(LINE);
        wait(45, SC_MS);
        CHECK(pc.has_line() && std::is_sorted(times.begin(), times.end()));

        // The line's first burst follows two fetches, and one more follows its last.
        const sc_time spread = times.back() - times.at(2);
        CHECK(spread > us(45) && spread < us(64) && times.back() < sc_time_stamp() - us(100));
    });
}

inline void a_memory_may_wait_while_others_use_the_card()
{
    card pc;
    sc_event is_waiting;
    pc.ram.on_access = [&](sc_time & /*delay*/) {
        CHECK_EQUAL(pc.config.try_write(0x3C, {1}), TLM_GENERIC_ERROR_RESPONSE);
        is_waiting.notify();
        wait(200, SC_NS);
    };
    simulate([&] {
        pc.start(LINE);
        wait(is_waiting);
        for (int i = 0; i < 10; i++) {
            wait(is_waiting);
            CHECK(pc.bars.debug(DMAP_SA, 2) == (bytes{0x00, 0x01}));
            CHECK_EQUAL(pc.bars.read(DMAP_SA, 4), 0x100);
            pc.bars.sync();
        }
        wait(us(100));
        CHECK(pc.has_line());
    });
}

inline void slow_memory_overflows_the_fifo()
{
    card pc;
    std::vector<sc_time> times;
    pc.ram.on_access = [&](sc_time &delay) {
        times.push_back(sc_time_stamp() + delay);
        delay += us(200);
    };
    simulate([&] {
        pc.start(LINE);
        wait(45, SC_MS);
        CHECK(times.at(3) - times.at(2) >= us(200));
        CHECK(pc.ram.contents[LINE] != 0 && !pc.has_line() && peek(pc.cap, "cap.fn0.FFOF") == 1);
    });
}

inline void an_error_from_memory_aborts_and_interrupts()
{
    card pc;
    sc_signal_resolved inta;
    pc.cap.INTA(inta);
    simulate([&] {
        pc.bars.write32(INTMASK, 1 << 6);
        pc.start(0x10000);
        wait(us(10));
        CHECK_EQUAL(inta.read(), sc_dt::SC_LOGIC_Z);
        wait(sc_time(45, SC_MS), inta.value_changed_event());
        CHECK(inta.read() == sc_dt::SC_LOGIC_0 && peek(pc.cap, "cap.fn0.PABORT") == 1);
    });
}

inline void dma_outside_a_thread_is_debug_transport()
{
    card pc;
    simulate([&] { pc.start(LINE); });
    pc.ram.on_access = [](sc_time & /*delay*/) { CHECK(false); };
    CHECK_OK(vidsim_advance(pc.cap.board(), 45 * VIDSIM_MS));
    CHECK(pc.has_line());
}

inline void what_memory_throws_leaves_the_board_usable()
{
    card pc;
    pc.ram.on_access = [](sc_time & /*delay*/) { SC_REPORT_ERROR("ram", "parity"); };
    simulate([&] {
        CHECK(is_refused(
            [&] {
                pc.start(LINE);
                pc.bars.read(DMAP_SA, 8);
            },
            "parity"));
        CHECK_EQUAL(pc.config.read(0x00, 2), 0x1797);
    });
}

inline void the_cards_own_master_reads_a_chip_on_the_wires()
{
    card pc;
    vidsim::tw2867 dec("dec");
    sc_signal_resolved scl;
    sc_signal_resolved sda;
    pc.cap.SCLK(scl);
    pc.cap.SDAT(sda);
    dec.SCLK(scl);
    dec.SDAT(sda);
    simulate([&] {
        CHECK_OK(vidsim_run(pc.cap.board(),
                            "write: {cap.fn0.SBMODE: 1, cap.fn0.SBDEV: 0x28, cap.fn0.SBRW: 1, "
                            "cap.fn0.WREN: 1, cap.fn0.WB1: 0xFF, cap.fn0.SBTRIG: 1}"));
        wait(1, SC_MS);
        CHECK(peek(pc.cap, "cap.fn0.SBDONE") == 1 && peek(pc.cap, "cap.fn0.SBERR") == 0);
        CHECK_EQUAL(peek(pc.cap, "cap.fn0.RB1"), 0xC8);
    });
}

#endif
