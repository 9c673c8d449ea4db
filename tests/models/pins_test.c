/* Clock pins, MPP pins, IRQ and RSTB. */
#include "support/inputs.h"

#define PAL_BARS "{pattern: bars75, standard: pal}"

static double megahertz(struct rig *rig, const char *settings, const char *pin)
{
    rig_write(rig, "%s", settings);
    return rig_pulses(rig, pin, 0.01).hz / 1e6;
}

TEST(clock_pins)
{
    struct rig *const rig = rig_open(TW2867);
    assert_near(megahertz(rig, "dec.CLKPO1_MD: 0", "dec.CLKPO1"), 27, 0.001);
    assert_int_not_equal(rig_read(rig, "dec.CLKPO1"), rig_read(rig, "dec.CLKNO1"));
    assert_near(megahertz(rig, "dec.CLKPO1_MD: 1", "dec.CLKPO1"), 54, 0.001);
    assert_near(megahertz(rig, "dec.CLKNO3_MD: 2", "dec.CLKNO3"), 108, 0.001);
    assert_near(megahertz(rig, "dec.CK2_13: 1", "dec.CLKPO2"), 13.5, 0.001);
    assert_near(megahertz(rig, "dec.PLL_PD: 1", "dec.CLKPO1"), 0, 0);
    rig_write(rig, "dec.CLKPO1_OEB: 1");
    rig_expect(rig, "dec.CLKPO1: z");
    rig_close(rig);
}

TEST(the_crystal_must_fit_the_pll)
{
    struct rig *const rig = rig_open("dec: {type: tw2867, xti: 27MHz}");
    rig_connect(rig, "dec.VIN1A: " PAL_BARS);
    rig_wait(rig, 100);
    rig_expect(rig, "dec.CH1.HLOCK: 0");
    assert_near(megahertz(rig, "dec.OE: 1", "dec.CLKPO1"), 13.5, 0.001);
    assert_near(megahertz(rig, "dec.SEL_X24: 1", "dec.CLKPO1"), 27, 0.001);
    rig_expect(rig, "dec.CH1.HLOCK: 1, within: 50ms");
    assert_near(megahertz(rig, "dec.DECOSC: 1, dec.PLL_PD: 1", "dec.CLKPO1"), 27, 0.001);
    assert_near(megahertz(rig, "dec.XTIMD: 0, dec.DECOSC: 0", "dec.CLKPO1"), 27, 0.001);
    rig_close(rig);
}

static struct pulses mpp(struct rig *rig, int mode, double milliseconds)
{
    rig_write(rig, "dec.MPP_MODE1: %d", mode);
    return rig_pulses(rig, "dec.MPP1", milliseconds);
}

TEST(timing_pins)
{
    struct rig *const rig = camera("pal", "pattern: bars75");
    assert_near(mpp(rig, 0, 2).hz, 15625, 1);
    assert_near(mpp(rig, 1, 45).hz, 50, 0.01);
    const struct pulses field = mpp(rig, 2, 80);
    assert_near(field.hz, 25, 0.01);
    assert_near(field.duty, 0.5, 0.002);
    assert_near(mpp(rig, 3, 2).high, 720 / 13.5, 0.01);
    assert_near(mpp(rig, 4, 40).rises, 576, 0);
    assert_near(mpp(rig, 5, 1).duty, 0, 0);
    rig_connect(rig, "dec.VIN1A: none");
    rig_expect(rig, "dec.MPP1: 1, within: 1ms");
    rig_write(rig, "dec.MPP_MODE1: 7");
    rig_expect(rig, "dec.MPP1: 0");
    rig_write(rig, "dec.GPP_VAL1: 1");
    rig_expect(rig, "dec.MPP1: 1");
    rig_write(rig, "dec.POLMPP1: 1");
    rig_expect(rig, "dec.MPP1: 0");
    rig_close(rig);
}

/* From the next fall of one MPP mode to the next rise of another, on two channels in step. */
static double microseconds_between(struct rig *rig, const char *settings, int from, int to)
{
    rig_write(rig, "%s, dec.MPP_MODE1: %d, dec.MPP_MODE2: %d", settings, from, to);
    rig_wait(rig, 1);
    rig_expect(rig, "dec.MPP1: 1, within: 30ms");
    rig_expect(rig, "dec.MPP1: 0, within: 30ms");
    return rig_pulses(rig, "dec.MPP2", 0.07).first_rise;
}

TEST(timing_pins_follow_the_crop_and_their_delays)
{
    struct rig *const rig = rig_open(TW2867);
    rig_write(rig, "dec.OE: 1, dec.FRM: 3");
    assert_near(microseconds_between(rig, "dec.CH1.HDELAY: 10, dec.CH2.HDELAY: 10", 0, 3),
                132 / 13.5, 0.01);
    assert_near(microseconds_between(rig, "dec.CH1.HDELAY: 20, dec.CH2.HDELAY: 20", 0, 3),
                142 / 13.5, 0.01);
    assert_near(microseconds_between(rig, "dec.CH1.HACTIVE: 640, dec.CH2.HACTIVE: 640", 0, 3),
                142 / 13.5, 0.01);

    /* An earlier VS must stay in the same half of the line, which tells the fields apart. */
    rig_write(rig, "dec.MPP_MODE3: 2");
    rig_expect(rig, "dec.MPP3: 1, within: 50ms");
    const double before = microseconds_between(rig, "dec.OVSDLY: 0x44", 1, 3);
    rig_wait(rig, 25);
    assert_near(microseconds_between(rig, "dec.OVSDLY: 0x30", 1, 3), before + 20 / 13.5, 0.01);
    rig_close(rig);
}

struct byte_sampler {
    struct probe probe;
    int clock;
    int byte;
    bool saw_change_at_edge;
};

static void sample_byte(struct probe *probe, model_time time)
{
    struct byte_sampler *const sampler = (struct byte_sampler *)probe;
    (void)time;
    sampler->saw_change_at_edge = sampler->saw_change_at_edge ||
                                  (probe->levels[0] != sampler->clock &&
                                   probe->levels[1] != sampler->byte && sampler->byte != LEVEL_Z);
    if (probe->levels[0] == 1 && sampler->clock == 0) {
        assert_true(probe->levels[1] == 0xFF || probe->levels[1] % 16 == 0); /* ID 0 */
    }
    sampler->clock = probe->levels[0];
    sampler->byte = probe->levels[1];
}

/* Drivers take two channels from both edges of a 27 MHz clock, the first as CLKPO rises. */
TEST(a_half_rate_clock_meets_steady_bytes)
{
    struct rig *const rig = rig_open(TW2867);
    rig_write(rig, "dec.OE: 1, dec.CHMD1: 1, dec.CHID_MD: 3");
    struct byte_sampler sampler = {
        .probe = {.pins = {rig_pin(rig, "dec.CLKPO1"), rig_pin(rig, "dec.VD1")},
                  .count = 2,
                  .report = sample_byte},
        .clock = LEVEL_Z,
        .byte = LEVEL_Z};
    board_add_probe(rig->session->board, &sampler.probe);
    rig_wait(rig, 0.2);
    assert_false(sampler.saw_change_at_edge);
    rig_close(rig);
}

struct watched {
    const char *chip;
    const char *pin;
    const char *source;
    const char *mode;
    const char *state;
    int bit;
};

/* Mode 1 latches an arrival and mode 2 a loss. Mode 3 interrupts on both and shows the level. */
static void check_event(struct rig *rig, const struct watched *input, int mode, int active,
                        bool arrives)
{
    const bool interrupts = (mode & (arrives ? 1 : 2)) != 0;
    const int level = arrives ? input->bit : 0;
    rig_connect(rig, "%s: %s", input->pin, arrives ? input->source : "none");
    rig_expect(rig, "dec.IRQ: %d", !active);
    rig_wait(rig, 15);
    rig_expect(rig, "dec.IRQ: %d", interrupts ? active : !active);
    if (mode != 0) {
        rig_expect(rig, "%s: %d", input->state, mode == 3 ? level : interrupts * input->bit);
        rig_expect(rig, "dec.IRQ: %d, %s: %d", !active, input->state, mode == 3 ? level : 0);
    }
}

TEST(interrupts_in_every_mode_and_polarity)
{
    static const struct watched inputs[] = {
        {TW2867, "dec.VIN3A", PAL_BARS, "VDET_MODE", "dec.0xFD", 0x04},
        {TW2867, "dec.AIN2", "{tone: 1kHz}", "ADET_MODE", "dec.0xFD", 0x20},
        {TW2867, "dec.AIN5", "{tone: 1kHz}", "ADET_MODE", "dec.0x74", 0x01},
        {TW2868, "dec.VIN6", PAL_BARS, "VDET_MODE", "dec.AVDET2_STATE", 0x02},
        {TW2868, "dec.AIN8", "{tone: 1kHz}", "ADET_MODE", "dec.AVDET2_STATE", 0x80},
    };
    for (size_t i = 0; i < COUNT_OF(inputs) * 8; i++) {
        const struct watched *const input = &inputs[i / 8];
        const int mode = (int)(i % 4);
        const int active = (int)(i / 4 % 2);
        struct rig *const rig = rig_open(input->chip);
        rig_write(rig,
                  "dec.ACLKRMASTER: 1, dec.AIN5MD: 1, dec.AFAUTO: 1, dec.ADET_FILT: 1, "
                  "dec.IRQENA: 1, dec.IRQPOL: %d, dec.%s: %d",
                  active, input->mode, mode);
        check_event(rig, input, mode, active, true);
        check_event(rig, input, mode, active, false);
        rig_close(rig);
    }
}

TEST(an_input_that_is_not_watched_does_not_interrupt)
{
    struct rig *const rig = rig_open(TW2867);
    rig_write(rig, "dec.IRQENA: 1, dec.0xFC: 0xFE");
    rig_connect(rig, "dec.VIN1A: " PAL_BARS);
    rig_wait(rig, 10);
    rig_expect(rig, "dec.CH1.VDLOSS: 0, dec.IRQ: 1, dec.0xFD: 0");
    rig_close(rig);
}

TEST(rstb_restores_the_registers_and_silences_the_bus)
{
    struct rig *const rig = camera("pal", "pattern: bars75");
    rig_write(rig, "dec.CH1.BRIGHT: 5, dec.RSTB: 0");
    assert_false(bench_transfer(rig->session->bench, &(struct i2c_message){.address = 0x28}, 1));
    rig_expect(rig, "dec.VD1: z");
    rig_write(rig, "dec.RSTB: 1");
    rig_expect(rig, "dec.CH1.VLOCK: 0, dec.CH1.BRIGHT: 0, dec.OE: 0");
    rig_expect(rig, "dec.CH1.VLOCK: 1, within: 250ms");
    rig_close(rig);
}

RUN_TESTS(CASE(clock_pins), CASE(the_crystal_must_fit_the_pll), CASE(timing_pins),
          CASE(timing_pins_follow_the_crop_and_their_delays),
          CASE(a_half_rate_clock_meets_steady_bytes), CASE(interrupts_in_every_mode_and_polarity),
          CASE(an_input_that_is_not_watched_does_not_interrupt),
          CASE(rstb_restores_the_registers_and_silences_the_bus))
