#include "tools/common/picture.h"

#include "tools/common/error.h"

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

struct image image_create(int width, int height)
{
    return (struct image){width, height, allocate((size_t)width * (size_t)height, 3), ""};
}

void frame_free(struct frame *frame)
{
    free(frame->bytes);
    *frame = (struct frame){0};
}

void image_free(struct image *image)
{
    free(image->rgb);
    *image = (struct image){0};
}

/* 64-bit FNV-1a. */
static uint64_t checksum_of(const struct frame *frame)
{
    uint64_t hash = 0xCBF29CE484222325U;
    for (size_t i = 0; i < frame_size(frame); i++) {
        hash = (hash ^ frame->bytes[i]) * 0x100000001B3U;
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

struct image image_from_frame(const struct frame *frame)
{
    struct image image = image_create(frame->width, frame->height);
    for (int y = 0; y < frame->height; y++) {
        for (int x = 0; x < frame->width; x++) {
            const uint8_t *const pair = frame_row(frame, y) + (ptrdiff_t)(x / 2) * 4;
            const uint8_t *const next = x % 2 != 0 && x + 1 < frame->width ? pair + 4 : pair;
            to_rgb(image_pixel(&image, x, y), pair[1 + x % 2 * 2], pair[0] + next[0],
                   pair[2] + next[2]);
        }
    }
    (void)snprintf(image.checksum, sizeof image.checksum, "%016" PRIx64, checksum_of(frame));
    return image;
}
