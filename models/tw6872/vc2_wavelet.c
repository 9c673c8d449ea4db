#include "models/tw6872/vc2_wavelet.h"

/* Every sample is doubled first, which makes the prediction exact. */
static void lift_row(int32_t *row, ptrdiff_t half)
{
    int32_t even[VC2_WIDEST / 2 + 1];
    int32_t odd[VC2_WIDEST / 2];
    int32_t *const high = row + half;
    for (ptrdiff_t x = 0; x < half; x++) {
        even[x] = row[2 * x];
        odd[x] = row[2 * x + 1];
    }
    even[half] = row[2 * half - 2];
    for (ptrdiff_t x = 0; x < half; x++) {
        high[x] = 2 * odd[x] - even[x] - even[x + 1];
    }
    row[0] = 2 * row[0] + ((2 * high[0] + 2) >> 2);
    for (ptrdiff_t x = 1; x < half; x++) {
        row[x] = 2 * even[x] + ((high[x - 1] + high[x] + 2) >> 2);
    }
}

/* Rows are lifted just ahead of the columns, while they are in the cache. */
static void lift_level(int32_t *plane, ptrdiff_t stride, ptrdiff_t width, ptrdiff_t height)
{
    lift_row(plane, width / 2);
    for (ptrdiff_t y = 0; y < height; y += 2) {
        int32_t *const even = plane + y * stride;
        int32_t *const odd = even + stride;
        int32_t *const below = y + 2 < height ? odd + stride : even;
        const int32_t *const above = y > 0 ? even - stride : odd;
        lift_row(odd, width / 2);
        if (below != even) {
            lift_row(below, width / 2);
        }
        for (ptrdiff_t x = 0; x < width; x++) {
            odd[x] -= (even[x] + below[x] + 1) >> 1;
        }
        for (ptrdiff_t x = 0; x < width; x++) {
            even[x] += (above[x] + odd[x] + 2) >> 2;
        }
    }
}

void vc2_transform(int32_t *plane, ptrdiff_t width, ptrdiff_t height)
{
    for (int level = 0; level < 3; level++) {
        lift_level(plane, width << level, width >> level, height >> level);
    }
}
