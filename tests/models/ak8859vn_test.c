/* The AK8859VN's bus, gains, standards and picture, by its datasheet. */
#include "support/inputs.h"
#include "support/pictures.h"

TEST(reset_values_and_sela)
{
    struct rig *const rig = rig_open("dec: {type: ak8859vn, address: 0x45}");
    rig_expect(rig, "dec.0x00: [0, 0, 0, 0, 0, 0x0F, 0, 0, 0, 0, 0x3C, 0x3C, 0, 0x40, 0, 0x40, 0, "
                    "0xEB, 0x10, 0, 0], dec.0x21: [0x3B, 0], dec.0x30: [0x0E, 0]");
    rig_expect(rig, "dec.DATA: 0, dec.HD: 0, dec.VD_F: 0, dec.VAR: 0, dec.NOSIG: 1, dec.VLOCK: 1");
    assert_near(rig_pulses(rig, "dec.DTCLK", 0.01).hz, 27e6, 100);
    assert_false(bench_transfer(rig->session->bench, &(struct i2c_message){.address = 0x44}, 1));
    rig_write(rig, "dec.OEN: 1, dec.VARSEL1: 1");
    rig_expect(rig,
               "dec.DATA: z, dec.HD: z, dec.VD_F: z, dec.VAR: z, dec.DTCLK: z, dec.0x05: 0x9F");
    rig_close(rig);
}

TEST(the_general_call_resets_every_chip_that_knows_it)
{
    struct rig *const rig =
        rig_open(AK8859VN ", b: {type: ak8859vn, address: 0x45}, tw: {type: tw2867}");
    rig_write(rig, "dec.DL: 0, b.SAT: 1, tw.OE: 1");
    rig_steps(rig, "- send: {address: 0, bytes: [0x04, 0x06]}");
    rig_expect(rig, "dec.DL: 0");
    rig_steps(rig, "- send: {address: 0, bytes: [0x06]}");
    rig_expect(rig, "dec.DL: 1, dec.DATA: 0, b.SAT: 0x40, tw.OE: 1");
    rig_close(rig);
}

TEST(pdn_resets_and_takes_10_ms)
{
    struct rig *const rig = ak8859vn_with("dec.OEN: 1", "pattern: bars75, standard: ntsc", 5);
    rig_write(rig, "dec.PDN: 0");
    rig_expect(rig, "dec.DATA: 0, dec.HD: 0");
    assert_near(rig_pulses(rig, "dec.DTCLK", 0.01).duty, 0, 0);
    assert_false(bench_transfer(rig->session->bench, &(struct i2c_message){.address = 0x44}, 1));
    rig_write(rig, "dec.PDN: 1");
    rig_wait(rig, 9.6);
    rig_write(rig, "dec.0x05: 0");
    rig_expect(rig, "dec.0x05: 0x0F");
    rig_write(rig, "dec.0x05: 0");
    rig_expect(rig, "dec.0x05: 0, dec.VLOCK: 0, within: 250ms");
    rig_close(rig);
}

TEST(hacktv_bars)
{
    static const char *const cases[][2] = {{"pal", AK_PAL}, {"ntsc", "dec.SETUP: 1"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        char source[1024];
        (void)snprintf(source, sizeof source, REFERENCES "/hacktv-%s.wav", cases[i][0]);
        require_file(source);
        (void)snprintf(source, sizeof source, "file: \"" REFERENCES "/hacktv-%s.wav\"",
                       cases[i][0]);
        struct rig *const rig = ak8859vn_with(cases[i][1], source, 200);
        rig_expect(rig, "dec.0x15: 0x10, dec.0x17: 0");
        struct frame frame = rig_picture(rig);
        print_message("hacktv %s: samples within %d codes\n", cases[i][0],
                      bars_worst_sample(&frame));
        assert_below(bars_worst_sample(&frame), 3);
        frame_free(&frame);
        rig_close(rig);
    }
}

TEST(every_standard_by_hand_and_by_detection)
{
    static const struct {
        const char *name;
        int code; /* VLF, VCEN and VSCF */
        int setup;
    } standards[] = {{"ntsc", 0x00, 1},   {"ntsc-4.43", 0x03, 1}, {"pal-m", 0x05, 1},
                     {"pal-60", 0x07, 0}, {"pal-nc", 0x16, 0},    {"pal", 0x17, 0},
                     {"secam", 0x1B, 0}};
    for (size_t i = 0; i < COUNT_OF(standards); i++) {
        struct rig *const rig = rig_open(AK8859VN);
        rig_connect(rig, "dec.AIN2: {pattern: bars75, standard: %s}", standards[i].name);
        rig_write(rig, "dec.0x00: 1, dec.0x05: 0, dec.0x02: %d", 0x80 | standards[i].setup << 6);
        rig_expect(rig, "dec.FIXED: 0, dec.UNDEF: 1");
        rig_expect(rig, "dec.0x18: %d, dec.0x15: 0x10, within: 245ms", 0x80 | standards[i].code);
        rig_write(rig, "dec.0x02: %d", standards[i].code | standards[i].setup << 6);
        assert_below(rig_bars_error(rig), 1.5);

        /* With the subcarrier or the system wrong there is no colour. */
        rig_write(rig, "dec.0x02: %d", standards[i].code ^ 1);
        rig_expect(rig, "dec.COLKILON: 1, within: 30ms");
        assert_near(rig_bar(rig, CB, YELLOW_BAR), 128, 0);
        rig_close(rig);
    }
}

TEST(ndmode_limits_detection)
{
    struct rig *const rig =
        ak8859vn_with("dec.ND625L: 1, dec.AUTODET: 1", "pattern: bars75, standard: pal-nc", 250);
    rig_expect(rig, "dec.NOSIG: 0, dec.FIXED: 0, dec.UNDEF: 1");
    rig_write(rig, "dec.ND625L: 0");
    rig_expect(rig, "dec.0x18: 0x96, within: 100ms");

    /* Out of order, what was found stays. */
    rig_write(rig, "dec.NDPALNC: 1");
    rig_wait(rig, 80);
    rig_expect(rig, "dec.0x18: 0x96");
    rig_write(rig, "dec.AUTODET: 0");
    rig_write(rig, "dec.AUTODET: 1");
    rig_expect(rig, "dec.0x18: 0xB7, within: 100ms");
    rig_close(rig);
}

TEST(monochrome_limits_detection_to_the_lines)
{
    struct rig *const rig =
        ak8859vn_with("dec.0x02: 0xA0", "pattern: bars75, standard: secam", 200);
    rig_expect(rig, "dec.FIXED: 1, dec.ST_BW: 1, dec.ST_VLF: 1, dec.ST_VCEN: 1");
    rig_close(rig);
}

TEST(a_weak_signal_is_dark_until_the_gain_is_set)
{
    struct rig *const rig = ak8859vn_with(AK_PAL, "pattern: bars75, standard: pal, gain: 0.5", 200);
    assert_near(rig_bar(rig, Y, WHITE_BAR), 16 + 164 / 2.0, 1);
    assert_near(rig_bar(rig, CB, BLUE_BAR), 128 + 84 / 2.0, 1);
    assert_near(bar_with(rig, "dec.PGA1: 0", Y, WHITE_BAR), 16 + 82 * 251.5 / 401.5, 1);
    assert_near(bar_with(rig, "dec.PGA1: 255", Y, WHITE_BAR), 16 + 82 * 889 / 401.5, 1);
    rig_write(rig, "dec.PGA1: 0x3C, dec.AGC: 1");
    rig_wait(rig, 150);
    assert_below(rig_bars_error(rig), 1.5);
    assert_near(rig_read(rig, "dec.PGA1"), (2 * 401.5 - 251.5) / 2.5, 1.5);
    rig_write(rig, "dec.AGC: 0");
    rig_expect(rig, "dec.PGA1: 0x3C");
    rig_close(rig);
}

TEST(peak_agc_and_overflow)
{
    struct rig *const rig =
        ak8859vn_with(AK_PAL, "pattern: white, standard: pal, gain: 1.3, sync: 0.77", 100);
    rig_expect(rig, "dec.PKWHITE: 1, dec.OVCOL: 0, dec.AGCSTS: 0");
    rig_write(rig, "dec.AGC: 1");
    rig_expect(rig, "dec.PKWHITE: 0, dec.AGCSTS: 1, within: 150ms");
    assert_between(rig_bar(rig, Y, 4), 235, 253);
    rig_connect(rig, "dec.AIN1: {pattern: bars75, standard: pal, chroma: 1.7}");
    rig_expect(rig, "dec.OVCOL: 1, dec.AGCSTS: 0, within: 300ms");
    rig_write(rig, "dec.ACC: 1");
    rig_expect(rig, "dec.OVCOL: 0, within: 150ms");
    rig_close(rig);
}

TEST(acc_and_the_colour_killer)
{
    struct rig *const rig =
        ak8859vn_with(AK_PAL, "pattern: bars75, standard: pal, chroma: 0.3", 150);
    assert_near(rig_bar(rig, CB, BLUE_BAR), 128 + 0.3 * 84, 1);
    rig_write(rig, "dec.ACC: 1");
    rig_wait(rig, 150);
    assert_below(rig_bars_error(rig), 1.5);
    rig_connect(rig, "dec.AIN1: {pattern: bars75, standard: pal, burst: 0.04}");
    rig_wait(rig, 100);
    rig_expect(rig, "dec.COLKILON: 1");
    assert_near(bar_with(rig, "dec.ACC: 0", CB, BLUE_BAR), 128, 0);
    rig_write(rig, "dec.CKILLDIS: 1");
    rig_wait(rig, 20);
    rig_expect(rig, "dec.COLKILON: 0");
    assert_near(rig_bar(rig, CB, BLUE_BAR), 212, 2);
    rig_close(rig);
}

TEST(adjustments_follow_the_formulas)
{
    struct rig *const rig = ak8859vn_with(AK_PAL, "pattern: bars75, standard: pal", 150);
    const double hue = red_hue(rig);
    assert_near(bar_with(rig, "dec.CONT: 32", Y, BLUE_BAR), (35 - 128) / 2.0 + 128, 1);
    assert_near(bar_with(rig, "dec.CONTSEL: 1", Y, WHITE_BAR), 180 / 2.0, 1);
    assert_near(bar_with(rig, "dec.CONT: 64, dec.BR: -10", Y, WHITE_BAR), 160, 1);
    assert_near(rig_bar(rig, Y, BLACK_BAR), 1, 0);
    assert_near(bar_with(rig, "dec.LIMIT601: 1", Y, BLACK_BAR), 16, 0);
    assert_near(bar_with(rig, "dec.BR: 63, dec.SAT: 127", Y, WHITE_BAR), 235, 0);
    assert_near(rig_bar(rig, CB, BLUE_BAR), 240, 0);
    assert_near(bar_with(rig, "dec.BR: 0, dec.SAT: 16", CB, BLUE_BAR), 128 + 21, 1);
    assert_near(bar_with(rig, "dec.SAT: 64, dec.SETUP: 1", Y, WHITE_BAR),
                16 + 219 * (0.75 - 0.075) / 0.925, 1);
    assert_near(rig_bar(rig, CB, BLUE_BAR), 128 + 84 / 0.925, 1);
    rig_write(rig, "dec.SETUP: 0, dec.HUE: -32");
    assert_near(fabs(red_hue(rig) - hue), 22.5, 1);
    assert_near(edge_with(rig, "dec.HUE: 0", Y, 360), 360, 0.5);
    assert_near(edge_with(rig, "dec.ACTSTA: 3", Y, 357), 357, 0.5);
    assert_near(edge_with(rig, "dec.ACTSTA: 5", Y, 363), 363, 0.5);
    rig_close(rig);
}

/* The multiburst's 4 MHz packet lies in the chroma band. */
TEST(separation_monochrome_and_sharpness)
{
    struct rig *const rig = ak8859vn_with(AK_PAL, "pattern: multiburst, standard: pal", 150);
    assert_near(packet_with(rig, "dec.YCSEP: 0", 4, 4), 1, 0.05);
    assert_near(packet_with(rig, "dec.YCSEP: 2", 4, 4), 1, 0.05);
    assert_below(packet_with(rig, "dec.YCSEP: 1", 4, 4), 0.2);
    assert_near(packet_with(rig, "dec.BW: 1", 4, 4), 1, 0.05);
    assert_near(rig_bar(rig, CR, 5), 128, 0);
    assert_above(packet_with(rig, "dec.SHARP: 1", 3, 3), 1.3);

    rig_write(rig, "dec.0x02: 0x07, dec.YCSEP: 0, dec.SHARP: 0");
    rig_connect(rig, "dec.AIN1: {pattern: multiburst, standard: pal-60}");
    rig_wait(rig, 200);
    assert_below(packet_with(rig, "dec.YCSEP: 2", 4, 4), 0.2);
    rig_close(rig);
}

static double chroma_noise(struct rig *rig, int dpal)
{
    rig_write(rig, "dec.DPAL: %d", dpal);
    struct frame frame = rig_picture(rig);
    const double deviation = measure_bar(&frame, CB, BLUE_BAR).deviation;
    frame_free(&frame);
    return deviation;
}

/* Averaging two lines takes 3 dB off the noise. */
TEST(phase_correction_averages_ntsc_too)
{
    struct rig *const rig =
        ak8859vn_with("dec.YCSEP: 1", "pattern: bars75, standard: ntsc-j, snr: 30dB", 150);
    const double plain = chroma_noise(rig, 2);
    assert_near(chroma_noise(rig, 1) / plain, sqrt(0.5), 0.05);
    assert_near(chroma_noise(rig, 0) / plain, sqrt(0.5), 0.05);
    rig_close(rig);
}

TEST(s_video)
{
    static const char *const cases[][2] = {
        {"pal", AK_PAL}, {"ntsc-j", "dec.0x02: 0"}, {"secam", "dec.0x02: 0x1B"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct rig *const rig = rig_open(AK8859VN);
        rig_write(rig, "dec.0x05: 0, dec.AINSEL: 2, %s", cases[i][1]);
        rig_connect(rig,
                    "dec.AIN1: {pattern: bars75, standard: %s, part: y}, "
                    "dec.AIN2: {pattern: bars75, standard: %s, part: c, offset: 1V}",
                    cases[i][0], cases[i][0]);
        rig_wait(rig, 150);
        assert_below(rig_bars_error(rig), 1.5);
        assert_near(bar_with(rig, "dec.PGA2: 0", CB, BLUE_BAR), 128 + 84 * (i < 2 ? 0.626 : 1),
                    1.5);
        assert_near(rig_bar(rig, Y, WHITE_BAR), 180, 1);
        rig_connect(rig, "dec.AIN1: {pattern: multiburst, standard: %s, part: y}", cases[i][0]);
        rig_wait(rig, 100);
        assert_near(packet_with(rig, "dec.YCSEP: 1", 4, 4), 1, 0.05);
        rig_close(rig);
    }
}

TEST(black_blue_or_snow_with_no_signal)
{
    struct rig *const rig =
        ak8859vn_with("dec.BR: 20", "pattern: black, standard: pal, gain: 0, snr: 15dB", 60);
    rig_expect(rig, "dec.0x15: 0x0F");
    assert_near(rig_bar(rig, Y, 4), 16, 0);
    assert_near(bar_with(rig, "dec.NSIGMD: 1", CB, 4), 240, 0);
    struct frame frame = frame_with(rig, "dec.NSIGMD: 2");
    assert_above(measure_bar(&frame, Y, 4).deviation, 10);
    frame_free(&frame);
    rig_write(rig, "dec.AINSEL: 3");
    assert_near(rig_pulses(rig, "dec.HD", 1).duty, 0, 0);
    rig_expect(rig, "dec.DATA: 0");
    rig_close(rig);
}

RUN_TESTS(CASE(reset_values_and_sela), CASE(the_general_call_resets_every_chip_that_knows_it),
          CASE(pdn_resets_and_takes_10_ms), CASE(hacktv_bars),
          CASE(every_standard_by_hand_and_by_detection), CASE(ndmode_limits_detection),
          CASE(monochrome_limits_detection_to_the_lines),
          CASE(a_weak_signal_is_dark_until_the_gain_is_set), CASE(peak_agc_and_overflow),
          CASE(acc_and_the_colour_killer), CASE(adjustments_follow_the_formulas),
          CASE(separation_monochrome_and_sharpness), CASE(phase_correction_averages_ntsc_too),
          CASE(s_video), CASE(black_blue_or_snow_with_no_signal))
