/* Detection and decoding of every standard, from hacktv's signals and from our own. */
#include "support/measure.h"

static struct frame decode_hacktv(const char *mode, const char *standard, int code)
{
    char path[1024];
    (void)snprintf(path, sizeof path, REFERENCES "/hacktv-%s.wav", mode);
    require_file(path);
    char *const source = format_text("file: \"%s\"", path);
    struct rig *const rig = camera_with(standard, source);
    rig_expect(rig, "dec.CH1.STD: 7, dec.CH1.STDNOW: %d, dec.CH1.SLOCK: 1", code);
    const struct frame frame = rig_frame(rig, "dec.VD1", 0);
    print_message("hacktv %s: means within %.1f codes, samples within %d\n", mode,
                  bars_error(&frame), bars_worst_sample(&frame));
    assert_int_equal(frame.width, 720);
    assert_int_equal(frame.height, is_50hz(standard) ? 576 : 480);
    free(source);
    rig_close(rig);
    return frame;
}

static void assert_within_two_codes(struct frame frame)
{
    assert_below(bars_worst_sample(&frame), 2);
    frame_free(&frame);
}

TEST(hacktv_pal)
{
    assert_within_two_codes(decode_hacktv("pal", "pal", 1));
}

TEST(hacktv_ntsc)
{
    assert_within_two_codes(decode_hacktv("ntsc", "ntsc", 0));
}

/* SECAM's colour takes much of a bar to arrive, so it is judged from the centre on. */
TEST(hacktv_secam)
{
    struct frame frame = decode_hacktv("secam", "secam", 2);
    double worst = 0;
    for (int i = 0; i < 8 * 3; i++) {
        const int centre = i / 3 * 90 + 45;
        const struct statistics bar = measure(&frame, i % 3, columns(&frame, centre, centre + 20));
        const int wanted = bars75[i / 3][i % 3];
        worst = fmax(worst, fmax(bar.highest - wanted, wanted - bar.lowest));
    }
    print_message("hacktv secam: samples within %.0f codes from the centre on\n", worst);
    assert_below(worst, 5);
    frame_free(&frame);
}

TEST(every_standard_is_found_within_250_ms_and_decoded)
{
    static const struct {
        const char *name;
        int code;
        int has_setup;
    } standards[] = {{"ntsc", 0, 1},  {"ntsc-j", 0, 0}, {"pal", 1, 0},
                     {"pal-n", 1, 1}, {"secam", 2, 0},  {"ntsc-4.43", 3, 1},
                     {"pal-m", 4, 1}, {"pal-nc", 5, 0}, {"pal-60", 6, 0}};
    for (size_t i = 0; i < COUNT_OF(standards); i++) {
        const bool fifty = is_50hz(standards[i].name);
        struct rig *const rig = rig_open(TW2867);
        rig_connect(rig, "dec.VIN1A: {pattern: bars75, standard: %s}", standards[i].name);
        rig_expect(rig, "dec.CH1.VLOCK: 0, dec.CH1.SLOCK: 0");
        rig_expect(rig,
                   "dec.CH1.VLOCK: 1, dec.CH1.HLOCK: 1, dec.CH1.SLOCK: 1, dec.CH1.VDLOSS: 0, "
                   "dec.CH1.MONO: 0, dec.CH1.DET50: %d, dec.CH1.STDNOW: %d, dec.CH1.DETSTUS: 0, "
                   "within: 248ms",
                   fifty, standards[i].code);
        print_message("%s: found after %.0f ms\n", standards[i].name,
                      (double)session_now(rig->session) / (double)MILLISECOND);
        rig_write(rig, "dec.OE: 1, dec.SET7: %d", standards[i].has_setup);
        bench_wait(rig->session->bench, 400 * MILLISECOND - session_now(rig->session));
        assert_below(rig_bars_error(rig), 1.5);
        rig_close(rig);
    }
}

TEST(detection_follows_a_change_of_camera)
{
    struct rig *const rig = camera("pal", "pattern: bars75");
    rig_connect(rig, "dec.VIN1A: {pattern: bars75, standard: ntsc-j}");
    rig_expect(rig, "dec.CH1.STDNOW: 0, dec.CH1.DET50: 0, dec.CH1.SLOCK: 1, dec.CH1.VLOCK: 1, "
                    "within: 250ms");
    rig_connect(rig, "dec.VIN1A: {pattern: bars75, standard: secam}");
    rig_expect(rig, "dec.CH1.STDNOW: 2, dec.CH1.DET50: 1, dec.CH1.SLOCK: 1, dec.CH1.VLOCK: 1, "
                    "within: 250ms");
    rig_close(rig);
}

TEST(a_wrong_standard_gives_no_colour)
{
    struct rig *const rig = camera("pal", "pattern: bars75");
    rig_write(rig, "dec.CH1.STD: 5");
    rig_wait(rig, 60);
    rig_expect(rig, "dec.CH1.SLOCK: 0, dec.CH1.STDNOW: 5");
    assert_near(rig_bar(rig, CB, 1), 128, 0);
    rig_close(rig);
}

TEST(a_standard_that_is_turned_off_is_not_found)
{
    struct rig *const rig = rig_open(TW2867);
    rig_write(rig, "dec.CH1.PALM_EN: 0");
    rig_connect(rig, "dec.VIN1A: {pattern: bars75, standard: pal-m}");
    rig_wait(rig, 250);
    assert_int_not_equal(rig_read(rig, "dec.CH1.STDNOW"), 4);
    rig_close(rig);
}

RUN_TESTS(CASE(hacktv_pal), CASE(hacktv_ntsc), CASE(hacktv_secam),
          CASE(every_standard_is_found_within_250_ms_and_decoded),
          CASE(detection_follows_a_change_of_camera), CASE(a_wrong_standard_gives_no_colour),
          CASE(a_standard_that_is_turned_off_is_not_found))
