/* Pictures in memory. */
#ifndef TOOLS_COMMON_PICTURE_H
#define TOOLS_COMMON_PICTURE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define MAX_PICTURE_SIDE 8192
#define CHECKSUM_SIZE 17

/* 4:2:2, with each row as Cb Y Cr Y. It has either 8-bit samples or deep ones, of 10 bits. */
struct frame {
    int width; /* even */
    int height;
    uint8_t *bytes;
    uint16_t *deep;
    bool is_hd;  /* so BT.709, and not BT.601 */
    int rate[2]; /* frames over seconds; zeros for those of SD */
    bool is_50hz;
    bool is_interlaced;
    bool first_field_on_top;
};

/* Full-range RGB, three bytes to a pixel. */
struct image {
    int width;
    int height;
    uint8_t *rgb;
    uint16_t *deep;               /* the same in 16 bits, if it was made from a deep frame */
    char checksum[CHECKSUM_SIZE]; /* of the frame that it was made from; empty if unknown */
};

static inline uint8_t *frame_row(const struct frame *frame, int y)
{
    return frame->bytes + (size_t)y * 2 * (size_t)frame->width;
}

static inline uint16_t *frame_deep_row(const struct frame *frame, int y)
{
    return frame->deep + (size_t)y * 2 * (size_t)frame->width;
}

static inline uint8_t *image_pixel(const struct image *image, int x, int y)
{
    return image->rgb + 3 * ((size_t)y * (size_t)image->width + (size_t)x);
}

/* All start black. */
struct frame frame_create(int width, int height);
struct frame frame_create_deep(int width, int height);
struct image image_create(int width, int height);
void frame_free(struct frame *frame);
void image_free(struct image *image);

/* Chroma is co-sited with the even pixels, and interpolated linearly between them. */
struct image image_from_frame(const struct frame *frame);

#endif
