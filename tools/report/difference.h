/* How two pictures of one size differ. */
#ifndef TOOLS_REPORT_DIFFERENCE_H
#define TOOLS_REPORT_DIFFERENCE_H

#include "tools/common/error.h"
#include "tools/common/picture.h"

struct point {
    int x;
    int y;
};

struct difference {
    int64_t pixels;
    int largest; /* in any of R, G and B */
    struct point worst;
    struct point top_left; /* of the box around all that differ */
    struct point bottom_right;
    double psnr; /* over R, G and B, with a peak of 255; infinite if nothing differs */
};

struct difference difference_between(const struct image *a, const struct image *b);
void difference_describe(const struct difference *difference, const struct image *image,
                         struct error *text);

/* The first picture, dimmed, with the pixels that differ in red: the brighter, the larger. */
struct image difference_picture(const struct image *a, const struct image *b);

#endif
