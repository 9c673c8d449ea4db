/* What the picture registers do, by the datasheet's descriptions. */
#include "support/pictures.h"

TEST(brightness_and_contrast)
{
    struct rig *const rig = camera("pal", "pattern: bars75");
    assert_near(bar_with(rig, "dec.CH1.BRIGHT: 16", Y, GREEN_BAR), 112 + 16, 1);
    assert_near(bar_with(rig, "dec.CH1.BRIGHT: -40", Y, GREEN_BAR), 112 - 40, 1);
    assert_near(bar_with(rig, "dec.CH1.BRIGHT: 0, dec.CH1.CNTRST: 50", Y, WHITE_BAR), 98, 1);
    assert_near(bar_with(rig, "dec.CH1.CNTRST: 200", Y, WHITE_BAR), 254, 0);
    assert_near(bar_with(rig, "dec.LIM16: 1", Y, WHITE_BAR), 235, 0);
    assert_near(bar_with(rig, "dec.CH1.BRIGHT: -100", Y, BLACK_BAR), 16, 0);
    assert_near(bar_with(rig, "dec.LIM16: 0", Y, BLACK_BAR), 2, 0);
    rig_close(rig);
}

TEST(saturation_hue_and_set_up)
{
    struct rig *const rig = camera("ntsc", "pattern: bars75");
    const double hue = red_hue(rig);
    rig_write(rig, "dec.CH1.HUE: 0x20");
    assert_near(fabs(red_hue(rig) - hue), 22.5, 1.5);
    assert_near(bar_with(rig, "dec.CH1.HUE: 0, dec.CH1.SAT_U: 0x40", CB, BLUE_BAR), 128 + 42, 1);
    assert_near(rig_bar(rig, CR, RED_BAR), 212, 1);
    assert_near(bar_with(rig, "dec.CH1.SAT_V: 0", CR, RED_BAR), 128, 0);
    assert_near(bar_with(rig, "dec.SET7: 0", Y, BLACK_BAR), 16 + 0.075 * 219, 1);
    rig_close(rig);
}

TEST(manual_gain_and_a_dead_adc)
{
    struct rig *const rig = camera("pal", "pattern: bars75, gain: 0.5");
    assert_near(bar_with(rig, "dec.AGCEN1: 1", Y, WHITE_BAR), 16 + 164 / 2.0, 1.5);
    assert_near(bar_with(rig, "dec.AGCGAIN1: 0x1E0", Y, WHITE_BAR), 180, 1.5);
    rig_write(rig, "dec.V1_ADC_PWDN: 1");
    rig_expect(rig, "dec.CH1.VDLOSS: 1, within: 2ms");
    rig_close(rig);
}

TEST(the_agc_takes_time)
{
    struct rig *const rig = rig_open(TW2867);
    rig_write(rig, "dec.OE: 1, dec.CH1.STD: 1");
    rig_connect(rig, "dec.VIN1A: {pattern: bars75, standard: pal, gain: 0.3}");
    assert_below(rig_bar(rig, Y, WHITE_BAR), 170);
    rig_wait(rig, 320);
    assert_near(rig_bar(rig, Y, WHITE_BAR), 180, 1.5);
    rig_close(rig);
}

/* With half the sync the AGC would double the picture, but white is held below clipping. */
TEST(white_peak_protection)
{
    struct rig *const rig = camera("pal", "pattern: ramp, sync: 0.5");
    struct frame frame = rig_frame(rig, "dec.VD1", 0);
    assert_between(measure(&frame, Y, columns(&frame, 358, 362)).mean, 120, 150);
    frame_free(&frame);
    rig_write(rig, "dec.PEAKWT: 0xFF");
    rig_wait(rig, 200);
    frame = rig_frame(rig, "dec.VD1", 0);
    assert_near(measure(&frame, Y, columns(&frame, 358, 362)).mean, 235, 3);
    frame_free(&frame);
    rig_close(rig);
}

TEST(the_picture_stands_where_bt601_has_it)
{
    struct rig *const rig = camera("pal", "pattern: bars75");
    assert_near(edge_with(rig, "dec.CH1.SHARP: 0, dec.CH1.CTI: 0", Y, 360), 360, 0.5);
    assert_near(edge_with(rig, "dec.YDLY: 3", CB, 360), 360, 0.5);
    assert_near(edge_with(rig, "dec.YDLY: 0", Y, 360), 357, 0.5);
    assert_near(edge_with(rig, "dec.YDLY: 3, dec.CH1.HDELAY: 0x10", Y, 354), 354, 0.5);
    rig_close(rig);
}

/* Line 23 is the first of 576, and its picture starts half way along. */
TEST(vdelay_starts_the_picture_on_line_23)
{
    struct rig *const rig = camera("pal", "pattern: white");
    struct frame frame = rig_frame(rig, "dec.VD1", 0);
    assert_near(sample_at(&frame, Y, 200, 0), 16, 8);
    assert_near(sample_at(&frame, Y, 600, 0), 235, 8);
    assert_near(sample_at(&frame, Y, 200, 1), 235, 8);
    assert_near(sample_at(&frame, Y, 200, 575), 235, 8);
    assert_near(sample_at(&frame, Y, 600, 575), 16, 8);
    frame_free(&frame);
    frame = frame_with(rig, "dec.CH1.VDELAY: 0x12");
    assert_near(sample_at(&frame, Y, 600, 9), 16, 8);
    assert_near(sample_at(&frame, Y, 600, 10), 235, 8);
    frame_free(&frame);
    rig_close(rig);
}

static void assert_size(struct rig *rig, const char *settings, int width, int height, bool is_whole)
{
    struct frame frame = frame_with(rig, settings);
    assert_int_equal(frame.width, width);
    assert_int_equal(frame.height, height);
    assert_true(is_whole == (bars_error(&frame) < 2.5));
    frame_free(&frame);
}

TEST(crop_and_scale)
{
    struct rig *const rig = camera("pal", "pattern: bars75");
    assert_size(rig, "dec.CH1.HSCALE: 0x200, dec.CH1.VSCALE: 0x200", 360, 288, true);
    assert_size(rig, "dec.CH1.HSCALE: 0x400, dec.CH1.VSCALE: 0x400", 180, 144, true);
    assert_size(rig, "dec.CH1.HSCALE: 0x120, dec.CH1.VSCALE: 0x100", 640, 576, true);
    assert_size(rig, "dec.CH1.HSCALE: 0x100, dec.CH1.HACTIVE: 400, dec.CH1.VACTIVE: 100", 400, 200,
                false);
    rig_close(rig);
}

TEST(peaking_and_the_pre_filter)
{
    struct rig *const rig = camera("pal", "pattern: multiburst");
    assert_near(packet_with(rig, "dec.CH1.SHARP: 0", 2, 2), 1, 0.03);
    assert_above(packet_with(rig, "dec.CH1.SHARP: 8", 2, 2), 1.3);
    assert_near(packet_with(rig, "dec.CH1.SHARP: 8", 0, 0.5), 1, 0.1);
    /* At half width, 5 MHz would fold back. */
    assert_below(packet_with(rig, "dec.CH1.SHARP: 0, dec.CH1.HSCALE: 0x200", 5, 5), 0.1);
    assert_above(packet_with(rig, "dec.HFLT1: 4", 5, 5), 0.8);
    rig_close(rig);
}

static double slope_with(struct rig *rig, const char *settings)
{
    struct frame frame = frame_with(rig, settings);
    const double slope = measure(&frame, CR, columns(&frame, 362, 364)).mean -
                         measure(&frame, CR, columns(&frame, 358, 360)).mean;
    frame_free(&frame);
    return slope;
}

TEST(cti_steepens_colour_edges)
{
    struct rig *const rig = camera("pal", "pattern: bars75");
    const double plain = slope_with(rig, "dec.CH1.CTI: 0");
    assert_above(slope_with(rig, "dec.CH1.CTI: 3"), plain * 1.1);
    assert_below(rig_bars_error(rig), 1.5);
    rig_close(rig);
}

static double noise_with(struct rig *rig, const char *settings, enum plane plane)
{
    struct frame frame = frame_with(rig, settings);
    const double deviation = measure(&frame, plane, columns(&frame, 60, 660)).deviation;
    frame_free(&frame);
    return deviation;
}

TEST(noise_reduction_coring_and_blue_stretch)
{
    struct rig *const rig = camera("pal", "pattern: white, snr: 36dB");
    const double luma = noise_with(rig, "dec.CH1.SHARP: 0", Y);
    const double chroma = noise_with(rig, "dec.CCOR: 0", CB);
    assert_below(noise_with(rig, "dec.YNR: 3", Y), luma * 0.8);
    assert_above(noise_with(rig, "dec.YNR: 0, dec.VSHP1: 7, dec.VCOR: 0", Y), luma * 1.05);
    assert_below(noise_with(rig, "dec.CCOR: 3", CB), chroma * 0.2);
    assert_above(bar_with(rig, "dec.BST: 1", CB, 4), 130);
    rig_close(rig);
}

/* The datasheet's square-pixel lines have 944 and 780 pixels, from a faster or slower crystal. */
TEST(square_pixels)
{
    struct rig *const rig = rig_open("dec: {type: tw2867, xti: 29.5MHz}");
    rig_write(rig, "dec.SEL_X24: 1, dec.FC27: 0, dec.OE: 1, dec.CH1.HACTIVE: 768");
    rig_connect(rig, "dec.VIN1A: {pattern: bars75, standard: pal}");
    rig_wait(rig, 400);
    struct frame frame = rig_frame(rig, "dec.VD1", 0);
    assert_int_equal(frame.width, 768);
    assert_below(bars_error(&frame), 2);
    frame_free(&frame);
    rig_close(rig);
}

RUN_TESTS(CASE(brightness_and_contrast), CASE(saturation_hue_and_set_up),
          CASE(manual_gain_and_a_dead_adc), CASE(the_agc_takes_time), CASE(white_peak_protection),
          CASE(the_picture_stands_where_bt601_has_it), CASE(vdelay_starts_the_picture_on_line_23),
          CASE(crop_and_scale), CASE(peaking_and_the_pre_filter), CASE(cti_steepens_colour_edges),
          CASE(noise_reduction_coring_and_blue_stretch), CASE(square_pixels))
