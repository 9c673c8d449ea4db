/* Every form of PNG that libpng writes gives the same pixels. */
#include "support/check.h"
#include "tools/common/png_file.h"

#include <png.h>
#include <unistd.h>

enum { WIDTH = 19, HEIGHT = 11, MOST_CHANNELS = 4 };

struct form {
    int colour_type;
    int depth;
    int interlace;
};

/* A sample of at most 8 bits. A palette's entry n is (n, 255 - n, 7). */
static unsigned sample_of(struct form form, int x, int y, int channel)
{
    const unsigned levels = form.depth < 8 ? 1U << form.depth : 256;
    return (unsigned)(x * 13 + y * 29 + channel * 77) % levels;
}

static unsigned wanted_of(struct form form, int x, int y, int channel)
{
    const bool is_rgb = form.colour_type != PNG_COLOR_TYPE_PALETTE &&
                        (form.colour_type & PNG_COLOR_MASK_COLOR) != 0;
    const unsigned sample = sample_of(form, x, y, is_rgb ? channel : 0);
    const unsigned entry[] = {sample, 255 - sample, 7};
    if (form.colour_type == PNG_COLOR_TYPE_PALETTE) {
        return entry[channel];
    }
    return form.depth < 8 ? sample * 255 / ((1U << form.depth) - 1) : sample;
}

static void write_form(struct form form)
{
    FILE *const file = fopen("form.png", "wb");
    png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, NULL, NULL, NULL);
    png_infop info = png_create_info_struct(png);
    png_color palette[256];
    for (int i = 0; i < 256; i++) {
        palette[i] = (png_color){(png_byte)i, (png_byte)(255 - i), 7};
    }
    png_init_io(png, file);
    png_set_IHDR(png, info, WIDTH, HEIGHT, form.depth, form.colour_type, form.interlace,
                 PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
    png_set_gAMA(png, info, 1);
    if (form.colour_type == PNG_COLOR_TYPE_PALETTE) {
        png_set_PLTE(png, info, palette, 1 << form.depth);
        png_set_tRNS(png, info, (const png_byte[]){128}, 1, NULL);
    }
    png_write_info(png, info);
    png_set_packing(png);

    const int channels = png_get_channels(png, info);
    const int bytes = form.depth == 16 ? 2 : 1;
    for (int row = 0, rows = HEIGHT * png_set_interlace_handling(png); row < rows; row++) {
        png_byte line[WIDTH * MOST_CHANNELS * 2];
        for (int i = 0; i < WIDTH * channels * bytes; i++) {
            line[i] =
                (png_byte)sample_of(form, i / bytes / channels, row % HEIGHT, i / bytes % channels);
        }
        png_write_row(png, line);
    }
    png_write_end(png, NULL);
    png_destroy_write_struct(&png, &info);
    assert_int_equal(fclose(file), 0);
}

static void check_form(struct form form)
{
    struct image image;
    struct error error;
    write_form(form);
    assert_true(png_file_read("form.png", &image, &error));
    assert_true(image.width == WIDTH && image.height == HEIGHT);
    for (int i = 0; i < WIDTH * HEIGHT * 3; i++) {
        assert_int_equal(image.rgb[i], wanted_of(form, i / 3 % WIDTH, i / 3 / WIDTH, i % 3));
    }
    image_free(&image);
}

TEST(every_colour_type_depth_and_interlace)
{
    static const int depths[][3] = {{PNG_COLOR_TYPE_GRAY, 1, 16},
                                    {PNG_COLOR_TYPE_PALETTE, 1, 8},
                                    {PNG_COLOR_TYPE_GA, 8, 16},
                                    {PNG_COLOR_TYPE_RGB, 8, 16},
                                    {PNG_COLOR_TYPE_RGBA, 8, 16}};
    for (size_t i = 0; i < COUNT_OF(depths); i++) {
        for (int depth = depths[i][1]; depth <= depths[i][2]; depth *= 2) {
            check_form((struct form){depths[i][0], depth, PNG_INTERLACE_NONE});
            check_form((struct form){depths[i][0], depth, PNG_INTERLACE_ADAM7});
        }
    }
}

TEST(one_that_is_cut_off_is_refused)
{
    struct image image;
    struct error error;
    write_form((struct form){PNG_COLOR_TYPE_RGB, 8, PNG_INTERLACE_NONE});
    assert_int_equal(truncate("form.png", 70), 0);
    assert_false(png_file_read("form.png", &image, &error));
    assert_string_equal(error.text, "cannot read form.png as a PNG: it is cut off");
}

RUN_TESTS(CASE(every_colour_type_depth_and_interlace), CASE(one_that_is_cut_off_is_refused))
