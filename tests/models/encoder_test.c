/* The TW2868's encoder, against the levels and times of ITU-R BT.470 and SMPTE 170M. */
#include "support/inputs.h"

#define BOARD "enc: {type: tw2868}, dec: {type: tw2867, address: 0x29}"
#define DACS_ON "enc.VDA_PDY: 0, enc.VDA_PDC: 0"
#define OWN_BARS "enc.CKMST: 1, enc.FRUN: 1, enc.CBGEN: 1"
#define PAL "enc.HZ50: 1, enc.FSCSEL: 1, enc.PHALT: 1"

/* Levels are millivolts, and burst_from is in microseconds. */
struct standard {
    const char *name;
    int hz50, fscsel, phalt, ped;
    int code; /* STDNOW; negative if the decoder does not know it */
    double carrier_hz, sync, black, white, burst, burst_from;
};

static const struct standard standards[] = {
    {"NTSC-M", 0, 0, 0, 1, 0, 3579545.45, -286, 53.6, 714, 286, 5.3},
    {"NTSC-J", 0, 0, 0, 0, 0, 3579545.45, -286, 0, 714, 286, 5.3},
    {"NTSC-4.43", 0, 1, 0, 1, 3, 4433618.75, -286, 53.6, 714, 286, 5.3},
    {"NTSC-N", 1, 0, 0, 0, -1, 3579545.45, -300, 0, 700, 300, 5.6},
    {"PAL-BDGI", 1, 1, 1, 0, 1, 4433618.75, -300, 0, 700, 300, 5.6},
    {"PAL-N", 1, 1, 1, 1, 1, 4433618.75, -286, 53.6, 714, 306, 5.6},
    {"PAL-M", 0, 2, 1, 0, 4, 3575611.89, -286, 0, 714, 306, 5.3},
    {"PAL-Nc", 1, 3, 1, 0, 5, 3582056.25, -300, 0, 700, 300, 5.6},
    {"PAL-60", 0, 1, 1, 0, 6, 4433618.75, -300, 0, 700, 300, 5.6},
};

static double millivolts(double level)
{
    return level * 1000 / ANALOG_VOLT;
}

/* A sync pulse, in samples at 27 MHz. */
struct pulse {
    int start;
    int width;
};

static struct pulse pulse_after(const struct recording *signal, int from)
{
    const int slice = -ANALOG_VOLT * 145 / 1000;
    for (int i = from, run = 0; i < (int)signal->count; i++) {
        if (signal->samples[i] >= slice && run > 40) {
            return (struct pulse){i - run, run};
        }
        run = signal->samples[i] < slice ? run + 1 : 0;
    }
    return (struct pulse){-1, 0};
}

/* The start of a line some way into the picture. */
static const int16_t *picture_line(const struct recording *signal)
{
    struct pulse pulse = pulse_after(signal, 0);
    for (int lines = 0; lines < 30; lines = abs(pulse.width - 127) < 8 ? lines + 1 : 0) {
        pulse = pulse_after(signal, pulse.start + pulse.width);
        assert_true(pulse.start > 0);
    }
    return signal->samples + pulse.start;
}

static struct tone stretch(const int16_t *line, double from_us, double to_us, double carrier_hz)
{
    struct tone tone = fit_tone(line + lround(from_us * 27), (size_t)lround((to_us - from_us) * 27),
                                1, carrier_hz / 27e6);
    tone.mean = millivolts(tone.mean);
    tone.amplitude = millivolts(tone.amplitude);
    return tone;
}

static double burst_start(const int16_t *line, double peak_millivolts)
{
    int i = 138; /* past the end of sync */
    while (fabs(millivolts(line[i])) < peak_millivolts / 2) {
        i++;
    }
    return i / 27.0;
}

static void check_line(const struct recording *signal, const struct standard *standard)
{
    const int16_t *const line = picture_line(signal);
    const int start = (int)(line - signal->samples);
    const int length = standard->hz50 ? 1728 : 1716;
    const double hz = standard->carrier_hz;
    const double range = standard->white - standard->black;
    const double middle = standard->burst_from + 1.15;
    const struct tone burst = stretch(line, middle - 0.7, middle + 0.7, hz);

    assert_near(pulse_after(signal, start).width / 27.0, 4.7, 0.1);
    assert_int_equal(pulse_after(signal, start + 200).start, start + length);
    assert_near(stretch(line, 1, 4, hz).mean, standard->sync, 3);
    assert_near(burst.mean, 0, 2);
    assert_near(2 * burst.amplitude, standard->burst, 6);
    assert_near(burst_start(line, burst.amplitude), standard->burst_from, 0.2);
    assert_near(stretch(line, 12, 15, hz).mean, standard->black + 0.75 * range, 4);
    assert_near(stretch(line, 58, 61, hz).mean, standard->black, 3);
    /* Red's U and V make 0.474 of the range. */
    assert_near(stretch(line, 45, 48, hz).amplitude, 0.474 * range, 5);

    /* Twenty lines later the burst has turned by as much as the subcarrier's frequency says. */
    const struct tone later = stretch(line + 20L * length, middle - 0.7, middle + 0.7, hz);
    assert_near(wrapped(later.degrees - burst.degrees - 360 * hz * 20 * length / 27e6), 0, 1.5);
    const struct tone next = stretch(line + length, middle - 0.7, middle + 0.7, hz);
    assert_near(fabs(wrapped(next.degrees - burst.degrees - 360 * hz * length / 27e6)),
                90 * standard->phalt, 2);
}

/* Every whole group of pulses between line syncs: equalising, broad, equalising. */
static void check_vertical_sync(const struct recording *signal, int pulses)
{
    int counts[3] = {0};
    int groups = -1;
    for (struct pulse pulse = pulse_after(signal, 800); pulse.start > 0;
         pulse = pulse_after(signal, pulse.start + pulse.width)) {
        const double width = pulse.width / 27.0;
        if (fabs(width - 4.7) > 0.2) {
            assert_true(fabs(width - 2.33) < 0.1 || fabs(width - 27.2) < 0.25 || groups < 0);
            counts[width > 20 ? 1 : 2 * (counts[1] > 0)]++;
            continue;
        }
        for (int i = 0; groups >= 0 && counts[1] > 0 && i < 3; i++) {
            assert_near(counts[i], pulses, i == 1 ? 0 : 1);
        }
        groups += groups < 0 || counts[1] > 0;
        memset(counts, 0, sizeof counts);
    }
    assert_above(groups, 2);
}

TEST(every_standard_measures_right_and_decodes)
{
    for (const struct standard *standard = standards; standard < standards + COUNT_OF(standards);
         standard++) {
        struct rig *const rig = rig_open(BOARD);
        print_message("%s\n", standard->name);
        rig_write(
            rig, DACS_ON ", " OWN_BARS ", enc.HZ50: %d, enc.FSCSEL: %d, enc.PHALT: %d, enc.PED: %d",
            standard->hz50, standard->fscsel, standard->phalt, standard->ped);
        rig_connect(rig, "dec.VIN1A: {from: enc.VYOUT}");
        const struct recording signal = rig_record(rig, "enc.VYOUT", 45);
        check_line(&signal, standard);
        check_vertical_sync(&signal, standard->hz50 ? 5 : 6);
        free(signal.bytes);

        if (standard->code >= 0) {
            rig_write(rig, "dec.OE: 1, dec.SET7: %d", standard->ped);
            rig_wait(rig, 160);
            rig_expect(rig, "dec.CH1.STDNOW: %d, dec.CH1.VSTD: 1", standard->code);
            assert_below(rig_bars_error(rig), 2);
        }
        rig_close(rig);
    }
}

TEST(ed_and_the_loop_come_back_as_they_went_in)
{
    struct rig *const rig = rig_open(BOARD);
    rig_write(rig, DACS_ON ", " PAL ", dec.OE: 1");
    rig_connect(rig, "dec.VIN1A: {from: enc.VCOUT}, enc.ED: {pattern: bars75, format: 625i50}");
    plug_camera(rig, "enc.VIN6", 6, "pal");
    rig_wait(rig, 250);
    assert_below(rig_bars_error(rig), 2);
    rig_write(rig, "enc.CKMST: 1, enc.ENC_LOOP: 1, enc.LOOP_CH: 5");
    rig_wait(rig, 150);
    assert_int_equal(camera_in(rig_frame(rig, "dec.VD1", 0)), 6);
    rig_close(rig);
}

TEST(a_progressive_output_has_whole_vertical_syncs)
{
    for (int hz50 = 0; hz50 < 2; hz50++) {
        struct rig *const rig = rig_open(BOARD);
        rig_write(rig, DACS_ON ", enc.INTERLACE: 0, enc.HZ50: %d", hz50);
        rig_connect(rig, "enc.ED: {pattern: grey, format: %s}", hz50 ? "625i50" : "525i59.94");
        rig_wait(rig, 45);
        const struct recording signal = rig_record(rig, "enc.VYOUT", 65);
        check_vertical_sync(&signal, hz50 ? 5 : 6);
        free(signal.bytes);
        rig_close(rig);
    }
}

/* The encoder's clock is wrong until SEL_X24 is written. */
TEST(ed_from_another_chip_survives_a_late_pll)
{
    for (int late = 0; late < 8; late++) {
        struct rig *const rig =
            rig_open("dec: {type: tw2867, address: 0x29}, enc: {type: tw2868, xti: 27MHz}");
        rig_write(rig, "dec.OE: 1, " DACS_ON);
        rig_connect(rig, "enc.ED: {from: dec.VD1}");
        rig_wait(rig, 3.4 + 0.1 * late);
        rig_write(rig, "enc.SEL_X24: 1");
        rig_wait(rig, 20);
        const struct recording signal = rig_record(rig, "enc.VYOUT", 36);
        check_vertical_sync(&signal, 6);
        free(signal.bytes);
        rig_close(rig);
    }
}

/* The yellow bar's mean and subcarrier, and the sync tip. */
static void assert_output(struct rig *rig, const char *settings, double luma, double chroma,
                          double sync)
{
    struct recording reference;
    rig_write(rig, "%s", settings);
    recording_start(&reference, rig_pin(rig, "enc.VYOUT"));
    const struct recording signal = rig_record(rig, "enc.VCOUT", 6);
    recording_stop(&reference, rig_pin(rig, "enc.VYOUT"));

    const int16_t *const line = signal.samples + (picture_line(&reference) - reference.samples);
    assert_near(stretch(line, 18, 21, 4433618.75).mean, luma, 5);
    assert_near(stretch(line, 18, 21, 4433618.75).amplitude, chroma, 5);
    assert_near(stretch(line, 1, 4, 4433618.75).mean, sync, 3);
    free(reference.bytes);
    free(signal.bytes);
}

TEST(gains_separate_chroma_and_power_down)
{
    struct rig *const rig = rig_open(BOARD);
    rig_write(rig, OWN_BARS ", " PAL ", enc.VDA_PDY: 0");
    assert_output(rig, "enc.VDA_PDC: 1", 0, 0, 0);
    assert_output(rig, "enc.VDA_PDC: 0", 465, 235, -300);
    assert_output(rig, "enc.CVBS_CSEL: 1", 0, 235, 0);
    assert_output(rig, "enc.CVBS_CSEL: 0, enc.COFF: 1", 465, 0, -300);
    assert_output(rig, "enc.COFF: 0, enc.YGAIN: 64, enc.CGAIN: 32, enc.SGAIN: 96", 233, 59, -225);
    assert_output(rig, "enc.YGAIN: 128, enc.CGAIN: 128, enc.TCSEL: 6", 157, 332, -225);
    rig_close(rig);
}

static bool has_sync(struct rig *rig, const char *enclk)
{
    rig_connect(rig, "enc.ENCLK: %s", enclk);
    rig_wait(rig, 0.1);
    const struct recording signal = rig_record(rig, "enc.VYOUT", 0.2);
    const bool found = pulse_after(&signal, 0).start >= 0;
    free(signal.bytes);
    return found;
}

TEST(enclk_must_be_27_mhz)
{
    struct rig *const rig = rig_open(BOARD);
    rig_write(rig, DACS_ON ", enc.FRUN: 1");
    assert_true(has_sync(rig, "{from: dec.CLKPO1}"));
    assert_false(has_sync(rig, "{clock: 54MHz}"));
    assert_false(has_sync(rig, "{clock: 13.5MHz}"));
    assert_false(has_sync(rig, "0"));
    assert_true(has_sync(rig, "{clock: 27MHz}"));
    rig_close(rig);
}

RUN_TESTS(CASE(every_standard_measures_right_and_decodes),
          CASE(ed_and_the_loop_come_back_as_they_went_in),
          CASE(a_progressive_output_has_whole_vertical_syncs),
          CASE(ed_from_another_chip_survives_a_late_pll),
          CASE(gains_separate_chroma_and_power_down), CASE(enclk_must_be_27_mhz))
