#include "models/tw6872/vc2_wavelet.h"

static void lift_row(int32_t *row, ptrdiff_t width, ptrdiff_t step)
{
    for (ptrdiff_t x = 0; x < width; x += step) {
        row[x] *= 2;
    }
    for (ptrdiff_t x = step; x < width; x += 2 * step) {
        row[x] -= (row[x - step] + row[x + step < width ? x + step : x - step] + 1) >> 1;
    }
    for (ptrdiff_t x = 0; x < width; x += 2 * step) {
        row[x] += (row[x > 0 ? x - step : step] + row[x + step] + 2) >> 2;
    }
}

static void lift_columns(int32_t *plane, ptrdiff_t width, ptrdiff_t height, ptrdiff_t step)
{
    const ptrdiff_t gap = step * width;
    for (ptrdiff_t y = 0; y < height; y += 2 * step) {
        int32_t *const even = plane + y * width;
        int32_t *const odd = even + gap;
        const int32_t *const below = y + 2 * step < height ? odd + gap : even;
        const int32_t *const above = y > 0 ? even - gap : odd;
        for (ptrdiff_t x = 0; x < width; x += step) {
            odd[x] -= (even[x] + below[x] + 1) >> 1;
            even[x] += (above[x] + odd[x] + 2) >> 2;
        }
    }
}

void vc2_transform(int32_t *plane, ptrdiff_t width, ptrdiff_t height)
{
    for (ptrdiff_t step = 1; step < 8; step *= 2) {
        for (ptrdiff_t y = 0; y < height; y += step) {
            lift_row(plane + y * width, width, step);
        }
        lift_columns(plane, width, height, step);
    }
}
