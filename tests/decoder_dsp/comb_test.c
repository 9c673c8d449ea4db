/* Y/C separation. The PSNR goals are what ld-decode's 2-D decoders reach on the same pictures. */
#include "support/measure.h"
#include "tools/common/png_file.h"

#define NO_ENHANCEMENT "dec.CH1.SHARP: 0, dec.CH1.CTI: 0"

enum { STRIPE_CODES = 60 };

static double subcarrier_mhz(const char *standard)
{
    return is_50hz(standard) ? 4.43361875 : 3.579545;
}

static struct rig *show_stripes(const char *standard)
{
    struct image image = image_create(720, is_50hz(standard) ? 576 : 480);
    struct error error;
    for (int i = 0; i < image.width * image.height; i++) {
        const double wave = sin(2 * PI * (i % 720) * subcarrier_mhz(standard) / 13.5);
        memset(image_pixel(&image, i % 720, i / 720),
               (int)lround(128 + STRIPE_CODES * 255.0 / 219 * wave), 3);
    }
    assert_true(png_file_write("stripes.png", &image, &error));
    image_free(&image);
    return camera(standard, "image: stripes.png");
}

static void check_stripes(const char *standard)
{
    struct rig *const rig = show_stripes(standard);
    for (int comb = 1; comb >= 0; comb--) {
        rig_write(rig, NO_ENHANCEMENT ", dec.CNTRL1.COMB: %d", comb);
        struct frame frame = rig_frame(rig, "dec.VD1", 0);
        const double kept =
            luma_tone(&frame, 200, 60, 660, subcarrier_mhz(standard)).amplitude / STRIPE_CODES;
        const struct statistics cb = measure(&frame, CB, columns(&frame, 60, 660));
        const struct statistics cr = measure(&frame, CR, columns(&frame, 60, 660));
        const double colour =
            fmax(fmax(cb.highest - 128, 128 - cb.lowest), fmax(cr.highest - 128, 128 - cr.lowest));
        print_message("%s %s: stripes keep %.0f %% of their contrast, false colour %.0f codes\n",
                      standard, comb ? "comb" : "notch", 100 * kept, colour);
        assert_between(kept, comb ? 0.95 : 0, comb ? 1.05 : 0.1);
        assert_between(colour, comb ? 0 : 20, comb ? 2 : 128);
        frame_free(&frame);
    }
    rig_close(rig);
}

TEST(grey_stripes_at_the_subcarrier_stay_grey)
{
    check_stripes("ntsc");
    check_stripes("pal");
}

TEST(flat_colour_has_no_dots)
{
    static const char *const standards[] = {"ntsc", "pal"};
    for (size_t i = 0; i < COUNT_OF(standards); i++) {
        struct rig *const rig = camera(standards[i], "pattern: bars75");
        struct frame frame = rig_frame(rig, "dec.VD1", 0);
        for (int bar = 0; bar < 8; bar++) {
            const struct statistics luma = measure_bar(&frame, Y, bar);
            assert_below(luma.highest - luma.lowest, 2);
            assert_below(luma.deviation, 0.55);
        }
        frame_free(&frame);
        rig_close(rig);
    }
}

/* On BT.601 codes with a peak of 255, without 24 columns and 16 rows at each border. */
static double luma_psnr(struct rig *rig, const struct image *image)
{
    struct frame frame = rig_frame(rig, "dec.VD1", 0);
    double squares = 0;
    double count = 0;
    assert_int_equal(frame.height, image->height);
    for (int y = 16; y < frame.height - 16; y++) {
        for (int x = 24; x < 720 - 24; x++) {
            const uint8_t *const rgb = image_pixel(image, x, y);
            const double luma = 16 + (0.299 * rgb[0] + 0.587 * rgb[1] + 0.114 * rgb[2]) * 219 / 255;
            squares += pow(sample_at(&frame, Y, x, y) - luma, 2);
            count++;
        }
    }
    frame_free(&frame);
    return decibels(255 / sqrt(squares / count));
}

static void check_photograph(const char *name, const char *standard, double goal)
{
    char path[1024];
    struct image image;
    struct error error;
    (void)snprintf(path, sizeof path, REFERENCES "/%s-%d.png", name, is_50hz(standard) ? 576 : 480);
    require_file(path);
    assert_true(png_file_read(path, &image, &error));

    struct rig *const rig = camera(standard, "image: \"%s\"", path);
    rig_write(rig, NO_ENHANCEMENT);
    const double comb = luma_psnr(rig, &image);
    rig_write(rig, "dec.CNTRL1.COMB: 0");
    const double notch = luma_psnr(rig, &image);
    print_message("%s in %s: comb %.1f dB, notch %.1f dB\n", name, standard, comb, notch);
    assert_above(comb, goal);
    assert_above(comb, notch + 1);
    image_free(&image);
    rig_close(rig);
}

TEST(astronaut)
{
    check_photograph("astronaut", "ntsc", 39.4);
    check_photograph("astronaut", "pal", 40.2);
}

TEST(face)
{
    check_photograph("face", "ntsc", 34.4);
    check_photograph("face", "pal", 37.3);
}

RUN_TESTS(CASE(grey_stripes_at_the_subcarrier_stay_grey), CASE(flat_colour_has_no_dots),
          CASE(astronaut), CASE(face))
