#include "tools/report/difference.h"

#include <math.h>
#include <stdlib.h>

enum { FAINTEST_RED = 128, RED_PER_CODE = 4 };

static int distance_at(const struct image *a, const struct image *b, struct point at,
                       int64_t *squares)
{
    int largest = 0;
    for (int i = 0; i < 3; i++) {
        const int step = abs(image_pixel(a, at.x, at.y)[i] - image_pixel(b, at.x, at.y)[i]);
        largest = step > largest ? step : largest;
        *squares += (int64_t)step * step;
    }
    return largest;
}

static void add_pixel(struct difference *difference, struct point at, int distance)
{
    if (difference->pixels++ == 0) {
        difference->top_left = at;
    }
    if (distance > difference->largest) {
        difference->largest = distance;
        difference->worst = at;
    }
    if (at.x < difference->top_left.x) {
        difference->top_left.x = at.x;
    }
    if (at.x > difference->bottom_right.x) {
        difference->bottom_right.x = at.x;
    }
    difference->bottom_right.y = at.y;
}

struct difference difference_between(const struct image *a, const struct image *b)
{
    struct difference difference = {0};
    int64_t squares = 0;
    for (struct point at = {0, 0}; at.y < a->height; at.y++) {
        for (at.x = 0; at.x < a->width; at.x++) {
            const int distance = distance_at(a, b, at, &squares);
            if (distance > 0) {
                add_pixel(&difference, at, distance);
            }
        }
    }
    const double peak_power = 255.0 * 255.0 * 3 * a->width * a->height;
    difference.psnr = squares > 0 ? 10 * log10(peak_power / (double)squares) : INFINITY;
    return difference;
}

void difference_describe(const struct difference *difference, const struct image *image,
                         struct error *text)
{
    error_append(text,
                 "%lld of %d pixels differ, by up to %d at (%d, %d), all within (%d, %d) to "
                 "(%d, %d); PSNR is %.2f dB",
                 (long long)difference->pixels, image->width * image->height, difference->largest,
                 difference->worst.x, difference->worst.y, difference->top_left.x,
                 difference->top_left.y, difference->bottom_right.x, difference->bottom_right.y,
                 difference->psnr);
}

struct image difference_picture(const struct image *a, const struct image *b)
{
    struct image picture = image_create(a->width, a->height);
    int64_t unused = 0;
    for (struct point at = {0, 0}; at.y < a->height; at.y++) {
        for (at.x = 0; at.x < a->width; at.x++) {
            const uint8_t *const from = image_pixel(a, at.x, at.y);
            uint8_t *const to = image_pixel(&picture, at.x, at.y);
            const int red = FAINTEST_RED + RED_PER_CODE * distance_at(a, b, at, &unused);
            if (red > FAINTEST_RED) {
                to[0] = (uint8_t)(red > UINT8_MAX ? UINT8_MAX : red);
            } else {
                to[0] = to[1] = to[2] = (uint8_t)((from[0] + from[1] + from[2]) / 12);
            }
        }
    }
    return picture;
}
