#include "models/tw6872/vc2_encoder.h"

#include "decoder_dsp/fixed.h"
#include "models/tw6872/raster.h"
#include "models/tw6872/vc2_wavelet.h"

enum {
    SIDE = 8, /* of what one LL coefficient covers, and of a slice's height */
    SLICE_WIDTH = 16,
    MID_GREY = 512,
};

/* One component, after the transform. */
struct plane {
    int32_t *values;
    ptrdiff_t width;
};

static void load_row(int32_t *restrict luma, int32_t *restrict cb, int32_t *restrict cr,
                     const uint32_t *words, ptrdiff_t pairs)
{
    for (ptrdiff_t i = 0; i < pairs; i++) {
        luma[2 * i] = (int32_t)(words[2 * i] & WORD_MASK) - MID_GREY;
        luma[2 * i + 1] = (int32_t)(words[2 * i + 1] & WORD_MASK) - MID_GREY;
        cb[i] = (int32_t)(words[2 * i] >> STREAM_C & WORD_MASK) - MID_GREY;
        cr[i] = (int32_t)(words[2 * i + 1] >> STREAM_C & WORD_MASK) - MID_GREY;
    }
}

/* Rows past the picture's end repeat its last. */
static void transform(const struct plane planes[3], const struct vc2_picture *picture,
                      ptrdiff_t height)
{
    const ptrdiff_t pairs = picture->width / 2;
    for (ptrdiff_t y = 0; y < height; y++) {
        load_row(planes[0].values + 2 * y * pairs, planes[1].values + y * pairs,
                 planes[2].values + y * pairs,
                 picture->words + clamp_i64(y, 0, picture->height - 1) * picture->stride, pairs);
    }
    for (int i = 0; i < 3; i++) {
        vc2_transform(planes[i].values, planes[i].width, height);
    }
}

/* A slice's part of HL, LH and HH at the level that has so many rows in it. */
static inline void gather_level(int32_t *restrict block, const int32_t *top, ptrdiff_t width,
                                ptrdiff_t x, ptrdiff_t rows, ptrdiff_t components)
{
    const ptrdiff_t columns = 2 * rows / components;
    const ptrdiff_t gap = SIDE / 2 / rows * width; /* from a low row to its high one */
    const ptrdiff_t high = width * rows / SIDE;
    const ptrdiff_t starts[3] = {high, gap, gap + high};
    for (ptrdiff_t band = 0; band < 3; band++) {
        for (ptrdiff_t y = 0; y < rows; y++) {
            const int32_t *const row = top + starts[band] + 2 * y * gap + x * columns;
            for (ptrdiff_t i = 0; i < columns; i++) {
                block[(((band + 1) * rows + y) * columns + i) * components] = row[i];
            }
        }
    }
}

/* Puts all but LL in the order of the stream, in which the block's `components` take turns. */
static inline void gather(int32_t *block, const struct plane *plane, ptrdiff_t x, ptrdiff_t y,
                          ptrdiff_t components)
{
    const int32_t *const top = plane->values + y * SIDE * plane->width;
    gather_level(block, top, plane->width, x, 1, components);
    gather_level(block, top, plane->width, x, 2, components);
    gather_level(block, top, plane->width, x, 4, components);
}

static int32_t *place_in_ll(const struct plane *plane, ptrdiff_t x, ptrdiff_t y)
{
    return plane->values + y * SIDE * plane->width + x;
}

static struct vc2_dc dc_at(const struct plane *plane, ptrdiff_t x, ptrdiff_t y)
{
    return (struct vc2_dc){.value = *place_in_ll(plane, x, y),
                           .left = x > 0 ? *place_in_ll(plane, x - 1, y) : 0,
                           .above = y > 0 ? *place_in_ll(plane, x, y - 1) : 0,
                           .above_left = x > 0 && y > 0 ? *place_in_ll(plane, x - 1, y - 1) : 0,
                           .has_left = x > 0,
                           .has_above = y > 0};
}

/* LL is predicted from what a decoder will have, so that goes back into the planes. */
static void encode_slice(struct vc2_slice_coder *coder, const struct plane planes[3], ptrdiff_t x,
                         ptrdiff_t y, uint8_t *bytes, int size)
{
    struct vc2_slice slice;
    gather(slice.blocks[0], &planes[0], x, y, 1);
    for (ptrdiff_t i = 0; i < 2; i++) {
        gather(slice.blocks[1] + i, &planes[1 + i], x, y, 2);
        slice.dc[0][i] = dc_at(&planes[0], 2 * x + i, y);
        slice.dc[1][i] = dc_at(&planes[1 + i], x, y);
        slice.blocks[0][i] = 0;
        slice.blocks[1][i] = 0;
    }
    vc2_code_slice(coder, &slice, bytes, size);
    for (ptrdiff_t i = 0; i < 2; i++) {
        *place_in_ll(&planes[0], 2 * x + i, y) = slice.dc[0][i].decoded;
        *place_in_ll(&planes[1 + i], x, y) = slice.dc[1][i].decoded;
    }
}

void vc2_encode(struct vc2_encoder *encoder, const struct vc2_picture *picture, uint8_t *slices)
{
    const int64_t across = picture->width / SLICE_WIDTH;
    const int64_t down = (picture->height + SIDE - 1) / SIDE;
    const struct plane planes[3] = {{encoder->luma, picture->width},
                                    {encoder->chroma[0], picture->width / 2},
                                    {encoder->chroma[1], picture->width / 2}};

    vc2_slice_coder_init(&encoder->coder);
    transform(planes, picture, down * SIDE);
    for (int64_t k = 0, start = 0; k < across * down; k++) {
        const int64_t end = (k + 1) * picture->bytes / (across * down);
        encode_slice(&encoder->coder, planes, k % across, k / across, slices + start,
                     (int)(end - start));
        start = end;
    }
}
