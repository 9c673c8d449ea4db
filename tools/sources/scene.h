/* What a generated signal shows: a test pattern or a picture, row by row. */
#ifndef TOOLS_SOURCES_SCENE_H
#define TOOLS_SOURCES_SCENE_H

#include "tools/common/error.h"

/* A row covers BT.601's 720 pixels with two samples to each, the first on the first pixel. */
#define SCENE_SAMPLES 1440

enum pattern {
    PATTERN_BARS75,
    PATTERN_BARS100,
    PATTERN_RAMP,
    PATTERN_MULTIBURST,
    PATTERN_ZONE_PLATE,
    PATTERN_PULSE_BAR,
    PATTERN_STAIRCASE,
    PATTERN_BLACK,
    PATTERN_GREY,
    PATTERN_WHITE,
};

/* In that order, ending with a null. */
extern const char *const pattern_names[];

/* Luma runs from 0 to 1. The others are B - Y and R - Y on the same scale. */
struct scene_row {
    double y[SCENE_SAMPLES];
    double blue[SCENE_SAMPLES];
    double red[SCENE_SAMPLES];
};

struct scene;

/* A picture is stretched to fill the size. A `width` of 0 is for scene_draw_row(). Null on failure.
 */
struct scene *scene_from_pattern(enum pattern pattern, int height);
struct scene *scene_from_png(const char *path, int width, int height, struct error *error);
void scene_destroy(struct scene *scene);

bool scene_rows_are_alike(const struct scene *scene);
void scene_draw_row(const struct scene *scene, int y, struct scene_row *row);

/* One R, G and B from 0 to 1 for each of `width` pixels. */
void scene_draw_pixels(const struct scene *scene, int y, int width, double *rgb);

#endif
