/* Packs a decoded line into the dwords of a pixel format. */
#ifndef MODELS_TW6816_PIXEL_FORMATS_H
#define MODELS_TW6816_PIXEL_FORMATS_H

#include <stdbool.h>
#include <stdint.h>

enum colorf {
    COLORF_RGB32,
    COLORF_RGB24,
    COLORF_RGB16,
    COLORF_RGB15,
    COLORF_YUY2,
    COLORF_Y41P,
    COLORF_Y411,
    COLORF_RGB16_DITHER = 10,
    COLORF_RGB15_DITHER,
};

/* Gamma removal, at 60 and at 50 Hz. */
struct gamma_tables {
    uint8_t at[2][256];
};

struct pixel_format {
    enum colorf colorf;
    int bswap;

    bool uvswap; /* these two are for YCbCr */
    bool uvsign;

    const uint8_t *gamma; /* or null; this and the rest are for RGB */
    bool has_pattern;
    int rgb_sel;
    int s_dm;
    int s_bc;
};

void gamma_tables_init(struct gamma_tables *tables);

/*
 * `line` holds `width` pixels as Cb Y Cr Y, and `row` places the dither. Returns the number of
 * bytes, in whole dwords: none for a reserved COLORF, and at most four to a pixel.
 */
int pack_pixels(uint8_t *out, const uint8_t *line, int width, int row,
                const struct pixel_format *format);

#endif
