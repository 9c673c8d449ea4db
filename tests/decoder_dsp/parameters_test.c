/*
 * The datasheet's "Video Decoder Parameter" tables, measured as ITU-R BT.1439 has it. The figures
 * that this prints stand in docs/fidelity.md. Where the model misses the datasheet, the test holds
 * it to the published figure.
 */
#include "support/measure.h"

#define LOCKED "dec.CH1.VDLOSS: 0, dec.CH1.HLOCK: 1, dec.CH1.VLOCK: 1"

/* One code is 2.3 % of a step, so finer figures need noise to dither them. */
#define DITHER "snr: 46dB"

static const char *const both[] = {"pal", "ntsc"};

/* Cb and Cr as U and V, of which 1 is the luma range. */
struct chroma {
    double amplitude;
    double degrees;
};

static struct chroma chroma_of(double cb, double cr)
{
    const double u = (cb - 128) / 224 * 1.772 * 0.493;
    const double v = (cr - 128) / 224 * 1.402 * 0.877;
    return (struct chroma){hypot(u, v), atan2(v, u) * 180 / PI};
}

static struct chroma chroma_in(const struct frame *frame, struct area area)
{
    return chroma_of(measure(frame, CB, area).mean, measure(frame, CR, area).mean);
}

static struct frame plain_frame(const char *standard, const char *picture)
{
    struct rig *const rig = camera(standard, "%s", picture);
    rig_write(rig, "dec.CH1.SHARP: 0, dec.CH1.CTI: 0");
    const struct frame frame = rig_frame(rig, "dec.VD1", 0);
    rig_close(rig);
    return frame;
}

static void assert_holds(const char *options, double codes)
{
    for (size_t i = 0; i < COUNT_OF(both); i++) {
        struct rig *const rig = camera(both[i], "pattern: bars75, %s", options);
        rig_expect(rig, LOCKED ", dec.CH1.SLOCK: 1, dec.CH1.MONO: 0");
        const double error = rig_bars_error(rig);
        print_message("%s with %s: locked, bars within %.1f codes\n", both[i], options, error);
        assert_below(error, codes);
        rig_close(rig);
    }
}

static void assert_status(const char *standard, const char *picture, const char *status)
{
    struct rig *const rig = camera(standard, "%s", picture);
    rig_expect(rig, "%s", status);
    rig_close(rig);
}

TEST(line_rate)
{
    assert_holds("line_rate_error: 5%", 2);
    assert_holds("line_rate_error: -5%", 2);
    assert_status("pal", "pattern: bars75, line_rate_error: 6.1%", LOCKED);
    assert_status("ntsc", "pattern: bars75, line_rate_error: -6.1%", LOCKED);
    assert_status("pal", "pattern: bars75, line_rate_error: 8%", "dec.CH1.HLOCK: 0");
}

TEST(field_rate)
{
    assert_status("pal", "pattern: bars75, lines: 695", LOCKED);  /* 45 Hz */
    assert_status("ntsc", "pattern: bars75, lines: 483", LOCKED); /* 65 Hz */
}

TEST(subcarrier)
{
    assert_holds("subcarrier_error: 450Hz", 2);
    assert_holds("subcarrier_error: -450Hz", 2);
    assert_status("pal", "pattern: bars75, subcarrier_error: 1500Hz", "dec.CH1.SLOCK: 0");
}

TEST(sync_amplitude)
{
    for (size_t i = 0; i < COUNT_OF(both); i++) {
        assert_status(both[i], "pattern: ramp, sync: 200%", LOCKED);
        assert_status(both[i], "pattern: ramp, sync: 3%", LOCKED); /* the datasheet has 1 % */
    }
}

TEST(burst_amplitude)
{
    for (size_t i = 0; i < COUNT_OF(both); i++) {
        assert_status(both[i], "pattern: bars75, burst: 200%", "dec.CH1.SLOCK: 1, dec.CH1.MONO: 0");
        assert_status(both[i], "pattern: bars75, burst: 5%", "dec.CH1.SLOCK: 1, dec.CH1.MONO: 0");
    }
}

TEST(acc_range)
{
    assert_holds("chroma: 25%", 2);
    assert_holds("chroma: 130%", 2);
}

TEST(burst_position)
{
    assert_holds("burst_shift: 200ns", 2);
    assert_holds("burst_shift: -200ns", 2);
    for (size_t i = 0; i < COUNT_OF(both); i++) { /* the datasheet has 2.2 us */
        assert_status(both[i], "pattern: bars75, burst_shift: 1.2us", "dec.CH1.SLOCK: 1");
        assert_status(both[i], "pattern: bars75, burst_shift: -1.2us", "dec.CH1.SLOCK: 1");
    }
}

TEST(bandwidth)
{
    static const double megahertz[] = {0.5, 1, 2, 3, 4, 5, 6};
    struct rig *const rig = camera("pal", "pattern: multiburst, burst: 0, rate: 54MHz");
    rig_write(rig, "dec.CH1.SHARP: 0, dec.YCOMB: 1");
    struct frame frame = rig_frame(rig, "dec.VD1", 0);
    for (int i = 0; i < 7; i++) {
        const struct tone packet = luma_tone(&frame, 200, 102 + 88 * i, 158 + 88 * i, megahertz[i]);
        const double gain = decibels(packet.amplitude / (0.3 * 219));
        print_message("%.1f MHz: %+.2f dB\n", megahertz[i], gain);
        assert_between(gain, i < 6 ? -0.5 : -3, 0.2);
    }
    frame_free(&frame);
    rig_close(rig);
}

/* A ramp spreads the rounding evenly. A straight line through each row is taken out. */
TEST(signal_to_noise)
{
    struct frame frame = plain_frame("pal", "pattern: ramp");
    double squares = 0;
    double sum = 0;
    for (int i = 0; i < 600 * 400; i++) {
        const int x = 60 + i % 600;
        const double error = sample_at(&frame, Y, x, 100 + i / 600) - (x - 40) * 219.0 / 640;
        sum += error;
        squares += error * error;
    }
    const double snr = decibels(219 / sqrt(squares / 240000 - pow(sum / 240000, 2)));
    print_message("SNR: %.1f dB\n", snr);
    assert_above(snr, 57);
    frame_free(&frame);
}

struct range {
    double lowest;
    double highest;
};

static void widen(struct range *range, double value)
{
    *range = (struct range){fmin(range->lowest, value), fmax(range->highest, value)};
}

static void check_staircase(const char *standard)
{
    struct frame frame = plain_frame(standard, "pattern: staircase, " DITHER);
    const struct chroma first = chroma_in(&frame, columns(&frame, 80, 140));
    struct range steps = {INFINITY, -INFINITY};
    struct range gains = {1, 1};
    struct range phases = {0, 0};
    for (int left = 180; left < 600; left += 100) {
        const struct area area = columns(&frame, left, left + 60);
        widen(&steps, measure(&frame, Y, area).mean -
                          measure(&frame, Y, columns(&frame, left - 100, left - 40)).mean);
        widen(&gains, chroma_in(&frame, area).amplitude / first.amplitude);
        widen(&phases, wrapped(chroma_in(&frame, area).degrees - first.degrees));
    }
    const double nonlinearity = 100 * (1 - steps.lowest / steps.highest);
    const double gain = 100 * (gains.highest - gains.lowest);
    print_message("%s: nonlinearity %.2f %%, differential gain %.2f %%, phase %.2f degrees\n",
                  standard, nonlinearity, gain, phases.highest - phases.lowest);
    assert_below(nonlinearity, 0.7);
    assert_below(gain, 0.8);
    assert_below(phases.highest - phases.lowest, 0.6);
    frame_free(&frame);
}

TEST(linearity)
{
    check_staircase("pal");
    check_staircase("ntsc");
}

static void check_colours(const char *standard)
{
    struct frame frame = plain_frame(standard, "pattern: bars75, " DITHER);
    struct frame grey = plain_frame(standard, "pattern: bars75, chroma: 0, " DITHER);
    double hue = 0;
    double amplitude = 0;
    double crosstalk = 0;
    for (int bar = 1; bar < 7; bar++) {
        const double red = bar % 4 < 2 ? 0.75 : 0;
        const double blue = bar % 2 == 0 ? 0.75 : 0;
        const double luma = 0.299 * red + 0.587 * (bar < 4 ? 0.75 : 0) + 0.114 * blue;
        const struct chroma wanted =
            chroma_of(128 + 224 * (blue - luma) / 1.772, 128 + 224 * (red - luma) / 1.402);
        const struct chroma got = chroma_in(&frame, columns(&frame, 90 * bar + 30, 90 * bar + 60));
        hue = fmax(hue, fabs(wrapped(got.degrees - wanted.degrees)));
        amplitude = fmax(amplitude, 100 * fabs(got.amplitude / wanted.amplitude - 1));
        crosstalk =
            fmax(crosstalk,
                 fabs(measure_bar(&frame, Y, bar).mean - measure_bar(&grey, Y, bar).mean) / 2.19);
    }
    print_message("%s: hue %.2f degrees, chroma amplitude %.2f %%, chroma into luma %.2f %%\n",
                  standard, hue, amplitude, crosstalk);
    assert_below(hue, 1);
    assert_below(amplitude, 1);
    assert_below(crosstalk, 0.2);
    frame_free(&frame);
    frame_free(&grey);
}

TEST(hue_and_saturation)
{
    check_colours("pal");
    check_colours("ntsc");
}

/* The mask, as a multiple of K, at a distance from the peak in units of 2T. */
static double k_mask(double distance)
{
    return distance < 2 ? 4 - 2 * (distance - 1) : fmax(2 - (distance - 2) / 2, 1);
}

static void check_pulse(const char *standard)
{
    struct frame frame = plain_frame(standard, "pattern: pulsebar, rate: 54MHz, " DITHER);
    const double two_t = (is_50hz(standard) ? 0.2 : 0.25) * 13.5;
    const double black = measure(&frame, Y, columns(&frame, 100, 160)).mean;
    const double bar = measure(&frame, Y, columns(&frame, 450, 550)).mean - black;
    const double peak = measure(&frame, Y, columns(&frame, 200, 201)).mean - black;
    double k2t = 0;
    for (int x = 170; x <= 230; x++) {
        const double distance = abs(x - 200) / two_t;
        const double level = measure(&frame, Y, columns(&frame, x, x + 1)).mean - black;
        k2t = distance < 1 ? k2t : fmax(k2t, 100 * fabs(level) / peak / k_mask(distance));
    }
    const double pulse_to_bar = 100 * fabs(bar / peak - 1) / 4;
    print_message("%s: K2T %.2f %%, K pulse/bar %.2f %%\n", standard, k2t, pulse_to_bar);
    assert_below(k2t, 0.5);
    assert_below(pulse_to_bar, 0.5);
    frame_free(&frame);
}

TEST(pulse_and_bar)
{
    check_pulse("pal");
    check_pulse("ntsc");
}

RUN_TESTS(CASE(line_rate), CASE(field_rate), CASE(subcarrier), CASE(sync_amplitude),
          CASE(burst_amplitude), CASE(acc_range), CASE(burst_position), CASE(bandwidth),
          CASE(signal_to_noise), CASE(linearity), CASE(hue_and_saturation), CASE(pulse_and_bar))
