// One stimulus gives the same bytes and times through a scenario, the C API and the modules' pins.
#ifndef TESTS_BUS_IDENTITY_CASES_HPP
#define TESTS_BUS_IDENTITY_CASES_HPP

#include "three_ways.hpp"

constexpr const char *zone_plate = "{pattern: zoneplate, standard: ntsc}";

// Runs an I2C chip by its pins alone. Bind the outputs that the stimulus names, and call check().
class pin_bench
{
  public:
    pin_bench(const stimulus &its_stimulus, vidsim::i2c_chip &its_chip, vidsim::bool_in &reset_pin)
        : given(its_stimulus), scenario(as_scenario(given)), chip(its_chip), bus({&chip})
    {
        reset_pin(reset);
    }

    template <class Value, vidsim::direction way>
    const sc_signal<Value> &watch(vidsim::pin<Value, way> &pin)
    {
        const auto signal = std::make_shared<sc_signal<Value>>();
        signals.push_back(signal);
        pin(*signal);
        modules.pins[pin.basename()].watch(*signal);
        return *signal;
    }

    // The output is what a latch takes from the port at each edge.
    void check(const sc_signal<sc_dt::sc_lv<8>> &port, const sc_event &edge)
    {
        check([&] {
            const sc_time end = sc_time_stamp() + us(recorded_us);
            for (wait(end - sc_time_stamp(), edge); sc_time_stamp() < end;
                 wait(end - sc_time_stamp(), edge)) {
                modules.output.push_back(static_cast<uint8_t>(port.read().to_uint()));
            }
        });
    }

    // SDO is no pin of the module.
    void check_serial()
    {
        check([&] {
            const recorder listening(chip.board(), given, modules.output);
            wait(us(recorded_us));
            CHECK_OK(vidsim_listen(chip.board(), "x.SDO", nullptr, nullptr));
        });
    }

  private:
    int64_t run(const step &each)
    {
        if (each.kind == step::writes) {
            bus.host.write(given.address, message_of(given, each));
        } else if (each.kind == step::pauses) {
            wait(us(each.where));
        } else if (each.kind == step::resets) {
            reset.write(each.value != 0);
        } else {
            return static_cast<int64_t>(
                bus.host.read_at(given.address, index_of(given, each.where)));
        }
        return 0;
    }

    void check(const std::function<void()> &record)
    {
        prepare(chip.board(), given, "modules");
        simulate([&] {
            for (const step &each : given.steps) {
                modules.steps.push_back(run(each));
                modules.steps.push_back(static_cast<int64_t>(sc_time_stamp().value()));
            }
            record();
            wait(1, SC_PS); // for the deltas of that last instant
        });
        modules.bus_log = bus_log_of(chip.board(), "modules");
        check_three_ways(given, scenario, through_api(given), modules);
    }

    const stimulus &given;
    outcome scenario;
    outcome modules;
    vidsim::i2c_chip &chip;
    wires bus;
    sc_signal<bool> reset{"reset", true};
    std::vector<std::shared_ptr<sc_interface>> signals;
};

// An interrupt for the arrival of video, and then the picture with a change of brightness.
inline stimulus for_techwell(const char *type, const char *input, const char *clock)
{
    return {type,
            0x28,
            {{input, zone_plate}},
            {},
            {{step::resets, 0, 0},
             {step::pauses, 5, 0},
             {step::resets, 0, 1},
             {step::writes, 0xFA, 0x10},
             {step::writes, 0xFB, 0x21},
             {step::pauses, 60000, 0},
             {step::reads, 0xFD, 0},
             {step::reads, 0x00, 0},
             {step::writes, 0xFA, 0x40},
             {step::writes, 0x01, 0x09}},
            {"VD1", clock, "IRQ", "MPP1"},
            "RSTB",
            "VD1"};
}

inline void the_tw2867_is_the_same_three_ways()
{
    const stimulus given = for_techwell("tw2867", "VIN1A", "CLKPO1");
    vidsim::tw2867 chip("x");
    pin_bench bench(given, chip, chip.RSTB);
    bench.watch(chip.IRQ);
    bench.watch(chip.MPP1);
    bench.check(bench.watch(chip.VD1), bench.watch(chip.CLKPO1).posedge_event());
}

inline void the_tw2868_is_the_same_three_ways()
{
    const stimulus given = for_techwell("tw2868", "VIN1", "CLKPO");
    vidsim::tw2868 chip("x");
    pin_bench bench(given, chip, chip.RSTB);
    bench.watch(chip.IRQ);
    bench.watch(chip.MPP1);
    // Two channels share the port, one to each edge.
    bench.check(bench.watch(chip.VD1), bench.watch(chip.CLKPO).value_changed_event());
}

inline void the_ak8859vn_is_the_same_three_ways()
{
    const stimulus given{"ak8859vn",
                         0x44,
                         {{"AIN1", zone_plate}},
                         {},
                         {{step::writes, 0x05, 0x10},
                          {step::pauses, 60000, 0},
                          {step::reads, 0x22, 0},
                          {step::writes, 0x05, 0x00}},
                         {"DATA", "DTCLK", "HD", "VAR"},
                         "PDN",
                         "DATA"};
    vidsim::ak8859vn chip("x");
    pin_bench bench(given, chip, chip.PDN);
    bench.watch(chip.HD);
    bench.watch(chip.VAR);
    bench.check(bench.watch(chip.DATA), bench.watch(chip.DTCLK).posedge_event());
}

// SD bars, with the interrupt for the switching line, and the chip as I2S master.
inline void the_tw6872_is_the_same_three_ways()
{
    const stimulus given{"tw6872",
                         0x68,
                         {{"AIN0", "{tone: 1kHz}"}},
                         {},
                         {{step::writes, 0x012, 0x10},
                          {step::writes, 0x010, 0x81},
                          {step::writes, 0x011, 0x01},
                          {step::writes, 0x015, 0x21},
                          {step::writes, 0x100, 0x05},
                          {step::writes, 0x1FE, 0x02},
                          {step::writes, 0x012, 0x00},
                          {step::pauses, 2000, 0},
                          {step::reads, 0x1F0, 0},
                          {step::writes, 0x142, 0x02}},
                         {"IRQ", "ACLK"},
                         "RSTB",
                         "SDO"};
    vidsim::tw6872 chip("x");
    pin_bench bench(given, chip, chip.RSTB);
    bench.watch(chip.IRQ);
    bench.watch(chip.ACLK);
    bench.check_serial();
}

inline int64_t run_on_pci(initiator &config, initiator &bars, const step &each)
{
    int64_t value = 0;
    if (each.kind == step::configures) {
        config.write32(each.where, each.value);
    } else if (each.kind == step::pauses) {
        wait(us(each.where));
    } else if (each.kind == step::writes) {
        bars.write32(first_bar + each.where, each.value);
    } else {
        value = static_cast<int64_t>(bars.read(first_bar + each.where, 4));
    }
    config.sync();
    bars.sync();
    return value;
}

// One line of every odd field, with an interrupt.
inline void the_tw6816_is_the_same_three_ways()
{
    const stimulus given{"tw6816",
                         0,
                         {{"VIN1A", zone_plate}},
                         {0xC0000000, 0, 0x980005A0, line_at, 0xB0000000, 0},
                         {{step::configures, 0x04, 0x06},
                          {step::writes, 0x220, 100}, // VDELAY
                          {step::writes, 0x020, 0x02},
                          {step::writes, 0x000, 0x43},
                          {step::pauses, 45000, 0},
                          {step::reads, 0x01C, 0},
                          {step::writes, 0x01C, 0x02},
                          {step::pauses, 35000, 0}},
                         {"INTA"},
                         "RST",
                         ""};
    const outcome scenario = as_scenario(given);
    outcome modules;
    vidsim::tw6816 chip("x");
    initiator config(chip.config);
    initiator bars(chip.bars);
    memory ram;
    sc_signal_resolved inta;
    chip.dma.bind(ram.socket);
    chip.INTA(inta);
    modules.pins["INTA"].watch(inta);
    load_program(given, ram.contents);
    prepare(chip.board(), given, "modules");
    simulate([&] {
        for (const step &each : given.steps) {
            modules.steps.push_back(run_on_pci(config, bars, each));
            modules.steps.push_back(static_cast<int64_t>(sc_time_stamp().value()));
        }
    });
    for (auto &[time, level] : modules.pins["INTA"].changes) {
        level = level == VIDSIM_Z ? 1 : level; // the pull-up
    }
    modules.output.assign(&ram.contents[line_at], &ram.contents[line_at + line_bytes]);
    modules.bus_log = bus_log_of(chip.board(), "modules");
    check_three_ways(given, scenario, through_api(given), modules);
}

#endif
