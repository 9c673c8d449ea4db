#include "tools/common/picture.h"

#include "tools/common/error.h"
#include "tools/common/exact_math.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

static size_t frame_size(const struct frame *frame)
{
    return 2 * (size_t)frame->width * (size_t)frame->height;
}

struct frame frame_create(int width, int height)
{
    struct frame frame = {.width = width, .height = height};
    frame.bytes = allocate(frame_size(&frame), 1);
    for (size_t i = 0; i < frame_size(&frame); i++) {
        frame.bytes[i] = i % 2 == 0 ? 128 : 16;
    }
    return frame;
}

struct frame frame_create_deep(int width, int height)
{
    struct frame frame = {.width = width, .height = height};
    frame.deep = allocate(frame_size(&frame), sizeof *frame.deep);
    for (size_t i = 0; i < frame_size(&frame); i++) {
        frame.deep[i] = i % 2 == 0 ? 512 : 64;
    }
    return frame;
}

struct image image_create(int width, int height)
{
    return (struct image){width, height, allocate((size_t)width * (size_t)height, 3), NULL, ""};
}

void frame_free(struct frame *frame)
{
    free(frame->bytes);
    free(frame->deep);
    *frame = (struct frame){0};
}

void image_free(struct image *image)
{
    free(image->rgb);
    free(image->deep);
    *image = (struct image){0};
}

/* 64-bit FNV-1a. */
static uint64_t checksum_of(const struct frame *frame)
{
    uint64_t hash = 0xCBF29CE484222325U;
    for (size_t i = 0; i < frame_size(frame); i++) {
        hash = (hash ^ (frame->deep != NULL ? frame->deep[i] : frame->bytes[i])) * 0x100000001B3U;
    }
    return hash;
}

static uint8_t to_byte(int q17)
{
    const int value = (q17 + (1 << 16)) >> 17;
    if (value < 0) {
        return 0;
    }
    return (uint8_t)(value > 255 ? 255 : value);
}

/* `cb2` and `cr2` are the sums of two samples. */
static void to_rgb(uint8_t *rgb, int y, int cb2, int cr2)
{
    const int luma = 2 * 76309 * (y - 16);
    rgb[0] = to_byte(luma + 104597 * (cr2 - 256));
    rgb[1] = to_byte(luma - 25675 * (cb2 - 256) - 53279 * (cr2 - 256));
    rgb[2] = to_byte(luma + 132201 * (cb2 - 256));
}

static void convert(struct image *image, const struct frame *frame)
{
    for (int y = 0; y < frame->height; y++) {
        for (int x = 0; x < frame->width; x++) {
            const uint8_t *const pair = frame_row(frame, y) + (ptrdiff_t)(x / 2) * 4;
            const uint8_t *const next = x % 2 != 0 && x + 1 < frame->width ? pair + 4 : pair;
            to_rgb(image_pixel(image, x, y), pair[1 + x % 2 * 2], pair[0] + next[0],
                   pair[2] + next[2]);
        }
    }
}

/* The 8-bit pixels are rounded from the deep ones, as a reader of the PNG would do it. */
static void convert_deep(struct image *image, const struct frame *frame)
{
    const double red = frame->is_hd ? 0.2126 : 0.299;
    const double blue = frame->is_hd ? 0.0722 : 0.114;
    image->deep = allocate(frame_size(frame) / 2, 3 * sizeof *image->deep);
    for (size_t i = 0; i < frame_size(frame) / 2; i++) {
        const uint16_t *const pair = frame->deep + i / 2 * 4;
        const uint16_t *const next =
            i % 2 != 0 && (i + 1) % (size_t)frame->width != 0 ? pair + 4 : pair;
        const double y = (pair[1 + i % 2 * 2] - 64) / 876.0;
        const double b = (pair[0] + next[0] - 1024) * ((1 - blue) / 896);
        const double r = (pair[2] + next[2] - 1024) * ((1 - red) / 896);
        const double rgb[3] = {y + r, y - (red * r + blue * b) / (1 - red - blue), y + b};
        for (size_t c = 0; c < 3; c++) {
            image->deep[3 * i + c] = (uint16_t)nearest(UINT16_MAX * limited(rgb[c], 0, 1));
            image->rgb[3 * i + c] = (uint8_t)((image->deep[3 * i + c] + 128) / 257);
        }
    }
}

struct image image_from_frame(const struct frame *frame)
{
    struct image image = image_create(frame->width, frame->height);
    (frame->deep != NULL ? convert_deep : convert)(&image, frame);
    (void)snprintf(image.checksum, sizeof image.checksum, "%016" PRIx64, checksum_of(frame));
    return image;
}
