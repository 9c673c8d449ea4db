/* The TW6816's pixel formats, against the datasheet's Tables 3 and 4, and its decoders' own
 * features. */
#include "models/common/little_endian.h"
#include "models/tw6816/pixel_formats.h"
#include "support/card.h"

#define BARS(standard) "pattern: bars75, standard: " standard

/* Yn is 0x10 + n, Cbn 0xB0 + n and Crn 0xC0 + n. */
static const uint8_t numbered[16] = {0xB0, 0x10, 0xC0, 0x11, 0xB2, 0x12, 0xC2, 0x13,
                                     0xB4, 0x14, 0xC4, 0x15, 0xB6, 0x16, 0xC6, 0x17};

static void assert_dwords(const uint8_t *line, struct pixel_format format, int bytes,
                          const uint32_t wanted[3])
{
    uint8_t out[32];
    assert_int_equal(pack_pixels(out, line, 8, 0, &format), bytes);
    for (ptrdiff_t i = 0; i < 3; i++) {
        assert_int_equal(load_little_endian(out + 4 * i, 4), wanted[i]);
    }
}

#define ASSERT_DWORDS(line, bytes, first, second, third, ...)                                      \
    assert_dwords(line, (struct pixel_format){__VA_ARGS__}, bytes,                                 \
                  (uint32_t[]){first, second, third})

TEST(ycbcr_formats_and_swaps)
{
    ASSERT_DWORDS(numbered, 16, 0xC011B010, 0xC213B212, 0xC415B414, .colorf = 4);
    ASSERT_DWORDS(numbered, 16, 0x11C010B0, 0x13C212B2, 0x15C414B4, .colorf = 4, .bswap = 1);
    ASSERT_DWORDS(numbered, 16, 0xB010C011, 0xB212C213, 0xB414C415, .colorf = 4, .bswap = 2);
    ASSERT_DWORDS(numbered, 16, 0x10B011C0, 0x12B213C2, 0x14B415C4, .colorf = 4, .bswap = 3);
    ASSERT_DWORDS(numbered, 16, 0xB011C010, 0xB213C212, 0xB415C414, .colorf = 4, .uvswap = true);
    ASSERT_DWORDS(numbered, 16, 0x40113010, 0x42133212, 0x44153414, .colorf = 4, .uvsign = true);
    ASSERT_DWORDS(numbered, 12, 0x11C010B0, 0x13C412B4, 0x17161514, .colorf = 5);
    ASSERT_DWORDS(numbered, 12, 0xC21110B2, 0x14B61312, 0x1716C615, .colorf = 6);
}

/* By BT.601, Cb 100 and Cr 150 add 35.1 to R, -6.9 to G and -56.5 to B; Y adds 255/219 a code. */
TEST(rgb_formats)
{
    static const uint8_t line[16] = {100, 102, 150, 131, 100, 157, 150, 188,
                                     100, 102, 150, 102, 100, 102, 150, 102};
    ASSERT_DWORDS(line, 32, 0x00875D2C, 0x00A97F4D, 0x00C79D6C, .colorf = 0);
    ASSERT_DWORDS(line, 24, 0x4D875D2C, 0x9D6CA97F, 0xEBC190C7, .colorf = 1);
    ASSERT_DWORDS(line, 16, 0xABE982E5, 0xEE12C4ED, 0x82E582E5, .colorf = 2);
    ASSERT_DWORDS(line, 16, 0x55E94165, 0x7712626D, 0x41654165, .colorf = 3);
}

TEST(gamma_removal_is_the_power_law)
{
    struct gamma_tables tables;
    gamma_tables_init(&tables);
    for (int x = 0; x < 256; x++) {
        assert_int_equal(tables.at[0][x], lround(255 * pow(x / 255.0, 2.2)));
        assert_int_equal(tables.at[1][x], lround(255 * pow(x / 255.0, 2.8)));
    }
}

TEST(dither_keeps_the_mean_that_truncation_loses)
{
    const struct pixel_format format = {.colorf = 10, .s_dm = 3, .s_bc = 2};
    for (uint8_t y = 16; y < 220; y++) {
        const uint8_t grey[4] = {128, y, 128, y};
        double blue = 0;
        double green = 0;
        for (int i = 0; i < 4; i++) {
            uint8_t out[4];
            pack_pixels(out, grey, 2, i / 2, &format);
            const uint32_t pixel = load_little_endian(out, 4) >> 16 * (i % 2);
            blue += 2 * (pixel & 31);
            green += pixel >> 5 & 63;
        }
        assert_near(blue, (y - 16) * 255 / 219.0, 1.5);
        assert_near(green, (y - 16) * 255 / 219.0, 0.5);
    }
}

/* The dwords in the middle of the blue bar, in an odd and in an even field. */
static void assert_blue_bar(struct rig *rig, const char *settings, uint32_t odd_offset,
                            uint32_t odd, uint32_t even_offset, uint32_t even)
{
    struct program program = program_for(rig, 0);
    rig_write(rig, "%s", settings);
    emit_field(&program, SYNCO, 50, 0, 0, 0);
    emit(&program, LINE_START(odd_offset, 4), 0x1000);
    emit_field(&program, SYNCE, 50, 0, 0, 0);
    emit(&program, LINE_START(even_offset, 4), 0x1004);
    program_run(&program);
    for (uint32_t i = 0; i < 8; i++) {
        assert_near(*memory_at(rig, 0x1000 + i), (uint8_t)((i < 4 ? odd : even) >> i % 4 * 8), 3);
    }
}

TEST(each_field_has_its_own_format_crop_and_scale)
{
    struct rig *const rig = card_with("cap.fn0.STD: 1", BARS("pal"), 0x17, 200);
    assert_blue_bar(rig, "cap.fn0.COLORF2: 0, cap.fn0.H2SCALE: 0x200", 1168, 0x7223D423, 1168,
                    0x7223D423);
    assert_blue_bar(rig, "cap.fn0.ODDEVENSEP: 1", 1168, 0x7223D423, 2336, 0x000000BF);
    assert_blue_bar(rig,
                    "cap.fn0.F2CNT: 1, cap.fn0.H2DELAY: 190, cap.fn0.BSWAP2: 3, cap.fn0.GAMMA: 1",
                    1168, 0x7223D423, 808, 0x72000000);
    assert_blue_bar(rig, "cap.fn0.0x02C: 0x0E", 1168, 0x7223D423, 0, 0x00FFFF00);
    rig_close(rig);
}

static void assert_bars(struct rig *rig, int width, int height)
{
    struct frame frame = card_frame(rig, width, height);
    assert_below(bars_error(&frame), 1.5);
    frame_free(&frame);
}

TEST(bars_by_detection_and_at_the_linux_drivers_levels)
{
    struct rig *const rig = card_with("cap.fn0.SYNCT: 0x30", BARS("pal"), 0x17, 300);
    rig_expect(rig, "cap.fn0.STDNOW: 1, cap.fn0.VACTIVE: 288, cap.fn0.V2ACTIVE: 288");
    assert_bars(rig, 720, 576);
    rig_write(rig, "cap.fn0.HSCALE: 0x200, cap.fn0.VSCALE: 0x200, cap.fn0.HUE: 100");
    assert_bars(rig, 360, 288);
    rig_close(rig);
}

TEST(ntsc_50_and_its_hue)
{
    struct rig *const rig = card_with("cap.fn0.NT50: 1", BARS("ntsc-50"), 0x17, 250);
    assert_bars(rig, 720, 576);
    rig_write(rig, "cap.fn0.HUE: 0x80");
    struct frame frame = card_frame(rig, 720, 576);
    /* The two axes of the subcarrier are Cb and Cr over their BT.601 gains. */
    const double u = (measure_bar(&frame, CB, 6).mean - 128) * 0.872;
    const double v = (measure_bar(&frame, CR, 6).mean - 128) * 1.230;
    assert_near(fabs(atan2(v, u) - atan2(-14 * 1.230, 84 * 0.872)) * 180 / acos(-1), 36, 1);
    frame_free(&frame);
    rig_close(rig);
}

TEST(square_pixels)
{
    struct rig *const rig = rig_open("cap: {type: tw6816, xti: 29.5MHz}");
    rig_connect(rig, "cap.VIN1A: {" BARS("pal") "}");
    rig_write(rig, "cap.fn0.FC27: 0, cap.fn0.COLORF: 4, cap.fn0.HACTIVE: 768");
    rig_write(rig, "cap.fn0.HDELAY: 10, cap.fn0.VDELAY: 0x17");
    rig_wait(rig, 250);
    assert_bars(rig, 768, 576);
    rig_close(rig);
}

RUN_TESTS(CASE(ycbcr_formats_and_swaps), CASE(rgb_formats), CASE(gamma_removal_is_the_power_law),
          CASE(dither_keeps_the_mean_that_truncation_loses),
          CASE(each_field_has_its_own_format_crop_and_scale),
          CASE(bars_by_detection_and_at_the_linux_drivers_levels), CASE(ntsc_50_and_its_hue),
          CASE(square_pixels))
