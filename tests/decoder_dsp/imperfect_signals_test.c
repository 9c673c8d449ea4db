/* Signals as cables, tapes and game consoles deliver them. */
#include "support/measure.h"

#define LOCKED "dec.CH1.VDLOSS: 0, dec.CH1.HLOCK: 1, dec.CH1.VLOCK: 1"

static const char *const both[] = {"pal", "ntsc"};

/* The frame is 480 or 576 lines, the bars are right, and `status` holds. */
static void assert_decodes(const char *options, double codes, const char *status)
{
    for (size_t i = 0; i < COUNT_OF(both); i++) {
        struct rig *const rig = camera(both[i], "pattern: bars75, %s", options);
        rig_expect(rig, LOCKED ", dec.CH1.SLOCK: 1, %s", status);
        struct frame frame = rig_frame(rig, "dec.VD1", 0);
        print_message("%s with %s: %.1f codes\n", both[i], options, bars_error(&frame));
        assert_int_equal(frame.height, is_50hz(both[i]) ? 576 : 480);
        assert_below(bars_error(&frame), codes);
        frame_free(&frame);
        rig_close(rig);
    }
}

TEST(noise)
{
    assert_decodes("snr: 26dB", 2, "dec.CH1.WKAIR1: 1");
}

TEST(offset_and_hum)
{
    assert_decodes("offset: 500mV, hum: 150mV", 2, "dec.CH1.WKAIR1: 0");
}

TEST(half_amplitude)
{
    assert_decodes("gain: 0.5", 2, "dec.CH1.VSTD: 1");
}

TEST(too_much_amplitude)
{
    assert_decodes("gain: 1.6", 2, "dec.CH1.VCR: 0");
}

TEST(head_switch)
{
    assert_decodes("head_switch: 4us", 2, "dec.CH1.VCR: 1");
}

TEST(not_interlaced)
{
    assert_decodes("progressive: true", 2, "dec.CH1.NINTL: 1, dec.CH1.VSTD: 0");
}

TEST(copy_protection)
{
    assert_decodes("protection: 3", 2, "dec.CH1.MVCSN: 1, dec.CH1.CSTRIPE: 1, dec.CH1.CTYPE: 0");
}

TEST(files_at_other_rates)
{
    assert_decodes("rate: 13.5MHz", 2, "dec.CH1.MVCSN: 0, dec.CH1.CSTRIPE: 0");
    assert_decodes("rate: 40MHz", 2, "dec.CH1.NINTL: 0");
}

TEST(no_burst_gives_a_grey_picture)
{
    for (size_t i = 0; i < COUNT_OF(both); i++) {
        struct rig *const rig = camera(both[i], "pattern: bars75, burst: 0");
        rig_expect(rig, LOCKED ", dec.CH1.MONO: 1, dec.CH1.SLOCK: 0");
        struct frame frame = rig_frame(rig, "dec.VD1", 0);
        for (enum plane plane = CB; plane <= CR; plane++) {
            const struct statistics chroma = measure(&frame, plane, columns(&frame, 0, 720));
            assert_true(chroma.lowest == 128 && chroma.highest == 128);
        }
        for (int bar = 0; bar < 8; bar++) {
            assert_near(measure_bar(&frame, Y, bar).mean, bars75[bar][Y], 2);
        }
        frame_free(&frame);
        rig_close(rig);
    }
}

static int largest_difference(const struct frame *a, const struct frame *b)
{
    int largest = 0;
    assert_true(a->width == b->width && a->height == b->height);
    for (int i = 0; i < a->width * a->height; i++) {
        const int step = abs(sample_at(a, Y, i % a->width, i / a->width) -
                             sample_at(b, Y, i % a->width, i / a->width));
        largest = step > largest ? step : largest;
    }
    return largest;
}

/* A zone plate shows any slip of a line. */
TEST(a_field_without_vertical_sync_stays_in_place)
{
    for (size_t i = 0; i < COUNT_OF(both); i++) {
        struct rig *const sound = camera(both[i], "pattern: zoneplate");
        struct rig *const broken =
            camera(both[i], "pattern: zoneplate, drop_vsync: %d", is_50hz(both[i]) ? 16 : 19);
        for (int n = 0; n < 2; n++) {
            struct frame wanted = rig_frame(sound, "dec.VD1", 0);
            struct frame frame = rig_frame(broken, "dec.VD1", 0);
            assert_below(largest_difference(&wanted, &frame), 8);
            assert_int_equal(rig_read(broken, "dec.CH1.VLOCK"), rig_read(sound, "dec.CH1.VLOCK"));
            frame_free(&wanted);
            frame_free(&frame);
        }
        rig_close(sound);
        rig_close(broken);
    }
}

/* Each new camera comes in on a whole line, at another point of the colour sequence. */
TEST(colour_recovers_from_a_cut)
{
    for (size_t i = 0; i < COUNT_OF(both); i++) {
        struct rig *const rig = camera(both[i], "pattern: bars75");
        const model_time line = is_50hz(both[i]) ? 64 * MICROSECOND : 1716 * SECOND / 27000000;
        for (int lines = 0; lines < 8; lines++) {
            const model_time start = session_now(rig->session);
            rig_connect(rig, "dec.VIN1A: {pattern: bars75, standard: %s}", both[i]);
            rig_wait(rig, 70);
            assert_below(rig_bars_error(rig), 2);
            bench_wait(rig->session->bench,
                       start + (2500 + lines) * line - session_now(rig->session));
        }
        rig_close(rig);
    }
}

TEST(noise_alone_is_no_video)
{
    static const int levels[] = {3, 20, 50};
    for (size_t i = 0; i < COUNT_OF(levels); i++) {
        struct rig *const rig = rig_open(TW2867);
        rig_connect(rig, "dec.VIN1A: {pattern: black, standard: pal, gain: 0, snr: %ddB}",
                    levels[i]);
        rig_write(rig, "dec.IRQENA: 1");
        rig_wait(rig, 300);
        rig_expect(rig, "dec.CH1.VDLOSS: 1, dec.CH1.HLOCK: 0, dec.CH1.VLOCK: 0, dec.IRQ: 1");
        rig_close(rig);
    }
}

TEST(loss_is_reported_and_the_port_runs_on)
{
    struct rig *const rig = camera("pal", "pattern: bars75");
    rig_connect(rig, "dec.VIN1A: none");
    rig_expect(rig, "dec.CH1.VDLOSS: 1, within: 2ms");
    struct frame frame = rig_frame(rig, "dec.VD1", 0);
    const struct statistics luma = measure(&frame, Y, columns(&frame, 0, 720));
    assert_int_equal(frame.height, 576);
    assert_true(luma.lowest == 16 && luma.highest == 16);
    frame_free(&frame);
    rig_close(rig);
}

RUN_TESTS(CASE(noise), CASE(offset_and_hum), CASE(half_amplitude), CASE(too_much_amplitude),
          CASE(head_switch), CASE(not_interlaced), CASE(copy_protection),
          CASE(files_at_other_rates), CASE(no_burst_gives_a_grey_picture),
          CASE(a_field_without_vertical_sync_stays_in_place), CASE(colour_recovers_from_a_cut),
          CASE(noise_alone_is_no_video), CASE(loss_is_reported_and_the_port_runs_on))
