/* The AK8859VN's stream, clock modes and timing pins. */
#include "support/inputs.h"
#include "support/stream.h"

enum { FIXED, LINE_LOCKED, FRAME_LOCKED };

static void assert_runs(struct rig *rig, const char *settings, const char *runs)
{
    rig_write(rig, "%s", settings);
    struct stream stream = rig_stream(rig, "dec.DATA", 82);
    assert_frame_runs(&stream, runs);
    stream_free(&stream);
}

/* The runs start where F falls: on line 4 of 525, and on line 1 of 625. */
TEST(both_v_bit_conventions)
{
    struct rig *rig = ak8859vn_with("dec.VBIL: 3", "pattern: bars75, standard: ntsc", 60);
    assert_runs(rig, "dec.TRSVSEL: 0", "F0V1:6 F0V0:254 F0V1:2 F1V1:7 F1V0:253 F1V1:3");
    assert_runs(rig, "dec.TRSVSEL: 1", "F0V1:16 F0V0:244 F0V1:2 F1V1:17 F1V0:243 F1V1:3");
    rig_close(rig);
    rig = ak8859vn_with(AK_PAL, "pattern: bars75, standard: pal", 60);
    assert_runs(rig, "dec.TRSVSEL: 0", "F0V1:22 F0V0:288 F0V1:2 F1V1:23 F1V0:288 F1V1:2");
    rig_close(rig);
}

TEST(without_codes_the_range_is_0_to_255)
{
    struct rig *const rig =
        ak8859vn_with("dec.EAVSAVN: 1, dec.CONT: 127", "pattern: bars100, standard: ntsc-j", 60);
    const struct recording recording = rig_record(rig, "dec.DATA", 10);
    struct stream stream = stream_of(&recording, 0, 1);
    assert_int_equal(stream.count, 0);
    assert_true(memchr(recording.bytes, 0, recording.count) != NULL &&
                memchr(recording.bytes, 0xFF, recording.count) != NULL);
    stream_free(&stream);
    free(recording.bytes);
    rig_close(rig);
}

struct lengths {
    int shortest;
    int longest;
    double mean;
};

static struct lengths line_lengths(struct rig *rig)
{
    struct stream stream = rig_stream(rig, "dec.DATA", 41);
    struct lengths lengths = {INT32_MAX, 0, 0};
    for (const struct stream_line *line = stream.lines; line < stream.lines + stream.count;
         line++) {
        assert_int_equal(line->active, 1440);
        lengths.shortest = line->length < lengths.shortest ? line->length : lengths.shortest;
        lengths.longest = line->length > lengths.longest ? line->length : lengths.longest;
        lengths.mean += (double)line->length / stream.count;
    }
    stream_free(&stream);
    return lengths;
}

static void assert_locked_clock(struct rig *rig, int mode, double hz)
{
    rig_expect(rig, "dec.SCLKMD: %d", mode);
    const struct lengths lengths = line_lengths(rig);
    assert_true(lengths.shortest == 1728 && lengths.longest == 1728);
    assert_near(rig_pulses(rig, "dec.DTCLK", 0.5).hz / hz, 1, 0.0001);
}

TEST(a_locked_clock_follows_the_source_and_a_fixed_one_changes_the_lines)
{
    struct rig *const rig =
        ak8859vn_with(AK_PAL, "pattern: bars75, standard: pal, line_rate_error: 0.5%", 200);
    assert_locked_clock(rig, LINE_LOCKED, 27e6 * 1.005);
    rig_write(rig, "dec.CLKMODE: 2");
    rig_wait(rig, 140);
    assert_locked_clock(rig, FRAME_LOCKED, 27e6 * 1.005);
    assert_below(rig_bars_error(rig), 1.5);

    rig_write(rig, "dec.CLKMODE: 3");
    rig_wait(rig, 5);
    rig_expect(rig, "dec.SCLKMD: %d", FIXED);
    assert_near(line_lengths(rig).mean, 1728 / 1.005, 0.1);
    assert_near(rig_pulses(rig, "dec.DTCLK", 0.5).hz, 27e6, 10);
    assert_below(rig_bars_error(rig), 1.5);

    rig_write(rig, "dec.CLKMODE: 1");
    rig_connect(rig, "dec.AIN1: none");
    rig_expect(rig, "dec.SCLKMD: %d, within: 3ms", FIXED);
    rig_close(rig);
}

TEST(a_tape_gets_the_frame_locked_clock)
{
    struct rig *const rig =
        ak8859vn_with(AK_PAL, "pattern: bars75, standard: pal, head_switch: 4us", 300);
    rig_expect(rig, "dec.SCLKMD: %d", FRAME_LOCKED);
    const struct lengths lengths = line_lengths(rig);
    assert_true(lengths.shortest == 1728 && lengths.longest == 1728);
    rig_close(rig);
}

TEST(a_locked_clock_keeps_the_line_length_through_jumps)
{
    struct rig *const rig =
        ak8859vn_with(AK_PAL ", dec.CLKMODE: 2", "pattern: black, standard: pal", 3);
    rig_expect(rig, "dec.SCLKMD: %d, dec.VLOCK: 1", FRAME_LOCKED);
    rig_write(rig, "dec.CLKMODE: 1");
    for (int i = 0; i < 4; i++) {
        rig_wait(rig, 0.013 * i);
        rig_connect(rig, "dec.AIN1: {pattern: black, standard: pal, head_switch: 6us}");
        const struct lengths lengths = line_lengths(rig);
        assert_true(lengths.shortest == 1728 && lengths.longest == 1728);
    }
    rig_close(rig);
}

/* How much the luma on the white bar's edge moves from line to line. */
static double edge_jitter(struct rig *rig, const char *settings)
{
    rig_write(rig, "%s", settings);
    struct frame frame = rig_picture(rig);
    const double deviation = measure(&frame, Y, columns(&frame, 360, 361)).deviation;
    frame_free(&frame);
    return deviation;
}

TEST(the_interpolator_keeps_edges_upright)
{
    struct rig *const rig =
        ak8859vn_with(AK_PAL, "pattern: pulsebar, standard: pal, line_rate_error: 0.03%", 150);
    assert_below(edge_jitter(rig, "dec.INTPOL: 2"), 1);
    assert_above(edge_jitter(rig, "dec.CLKMODE: 3"), 10);
    assert_below(edge_jitter(rig, "dec.INTPOL: 1"), 1);
    assert_below(edge_jitter(rig, "dec.INTPOL: 0"), 1);
    rig_close(rig);
}

static double milliseconds_to_lock(int verts)
{
    struct rig *const rig = rig_open(AK8859VN);
    rig_write(rig, "dec.VERTS: %d", verts);
    rig_connect(rig, "dec.AIN1: {pattern: black, standard: ntsc}");
    rig_expect(rig, "dec.VLOCK: 0, dec.FRMSTD: 0, within: 250ms");
    const double taken = (double)session_now(rig->session) / (double)MILLISECOND;
    rig_close(rig);
    return taken;
}

TEST(vlock_takes_about_four_frames)
{
    assert_between(milliseconds_to_lock(0), 3 * 33.4, 4.5 * 33.4);
    assert_below(milliseconds_to_lock(1), 2 * 33.4);

    /* The second source starts on a frame of the first, and has a line less. */
    struct rig *const rig = ak8859vn_with("dec.VERTS: 0", "pattern: black, standard: ntsc", 200.2);
    rig_connect(rig, "dec.AIN1: {pattern: black, standard: ntsc, lines: 524}");
    rig_expect(rig, "dec.VLOCK: 0");
    rig_expect(rig, "dec.VLOCK: 1, within: 50ms");
    rig_expect(rig, "dec.VLOCK: 0, dec.FRMSTD: 1, within: 200ms");
    rig_close(rig);
}

static struct pulses pulses_with(struct rig *rig, const char *settings, const char *pin, double ms)
{
    rig_write(rig, "%s", settings);
    return rig_pulses(rig, pin, ms);
}

TEST(timing_pins)
{
    struct rig *const rig = ak8859vn_with(AK_PAL, "pattern: bars75, standard: pal", 150);
    assert_near(pulses_with(rig, "dec.HDP: 0", "dec.HD", 2).high, 64 - 4.7, 0.03);
    assert_near(pulses_with(rig, "dec.HDP: 1", "dec.HD", 2).hz, 15625, 1);
    const struct pulses vd = pulses_with(rig, "dec.VD_FP: 1", "dec.VD_F", 45);
    assert_near(vd.high, 2.5 * 64, 0.05);
    assert_near(vd.hz, 50, 0.001);
    assert_near(pulses_with(rig, "dec.VD_FSEL: 1", "dec.VD_F", 80).duty, 0.5, 0.0001);
    const struct pulses dvalid = pulses_with(rig, "dec.VARP: 1", "dec.VAR", 40);
    assert_near(dvalid.high, 720 / 13.5, 0.01);
    assert_int_equal(dvalid.rises, 576);
    rig_write(rig, "dec.VBIL: 2");
    rig_wait(rig, 0.2);
    assert_int_equal(rig_pulses(rig, "dec.VAR", 40).rises, 572);

    /* From HD to the picture there are 132 pixels. */
    rig_expect(rig, "dec.VAR: 1, within: 5ms");
    rig_expect(rig, "dec.HD: 1, within: 1ms");
    assert_near(rig_pulses(rig, "dec.VAR", 0.06).first_rise, 132 / 13.5, 0.01);

    rig_write(rig, "dec.VARP: 0, dec.VARSEL: 3");
    rig_expect(rig, "dec.VAR: 1");
    rig_write(rig, "dec.VARSEL: 2");
    rig_expect(rig, "dec.VAR: 0");
    rig_connect(rig, "dec.AIN1: none");
    rig_expect(rig, "dec.VAR: 1, within: 3ms");
    rig_close(rig);
}

RUN_TESTS(CASE(both_v_bit_conventions), CASE(without_codes_the_range_is_0_to_255),
          CASE(a_locked_clock_follows_the_source_and_a_fixed_one_changes_the_lines),
          CASE(a_tape_gets_the_frame_locked_clock),
          CASE(a_locked_clock_keeps_the_line_length_through_jumps),
          CASE(the_interpolator_keeps_edges_upright), CASE(vlock_takes_about_four_frames),
          CASE(timing_pins))
