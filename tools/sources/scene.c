#include "tools/sources/scene.h"

#include "tools/common/exact_math.h"
#include "tools/common/png_file.h"
#include "tools/sources/patterns.h"
#include "tools/sources/source_kernels.h"

#include <stdlib.h>
#include <string.h>

/* Columns get a long filter: a decoder's bandwidth is judged on what comes through it. */
enum { COLUMN_REACH = 24, ROW_REACH = 3 };

struct scene {
    enum pattern pattern;
    int height;
    struct image image; /* no pixels for a pattern */
    struct stretch columns;
    struct stretch rows;
    const struct source_kernels *kernels;
};

/* Each of the `pixels` that the input is fitted to gets `oversampling` outputs. */
static struct stretch stretch_create(int inputs, int pixels, int oversampling, int reach)
{
    const double ratio = (double)inputs / pixels;
    const double width = ratio > 1 ? ratio : 1;
    const int outputs = pixels * oversampling;
    struct stretch stretch = {.taps = 2 * (int)(reach * width + 1)};
    stretch.first = allocate((size_t)outputs, sizeof(int));
    stretch.weights = allocate((size_t)outputs * (size_t)stretch.taps, sizeof(double));

    for (int i = 0; i < outputs; i++) {
        const double centre = ((double)i / oversampling + 0.5) * ratio - 0.5;
        double *const weights = stretch.weights + (ptrdiff_t)i * stretch.taps;
        double total = 0;
        stretch.first[i] = (int)round_down(centre) - stretch.taps / 2 + 1;
        for (int k = 0; k < stretch.taps; k++) {
            weights[k] = windowed_sinc((stretch.first[i] + k - centre) / width, reach);
            total += weights[k];
        }
        for (int k = 0; k < stretch.taps; k++) {
            weights[k] /= total;
        }
    }
    return stretch;
}

struct scene *scene_from_pattern(enum pattern pattern, int height)
{
    struct scene *const scene = allocate(1, sizeof *scene);
    scene->pattern = pattern;
    scene->height = height;
    scene->kernels = source_kernels_choose();
    return scene;
}

struct scene *scene_from_png(const char *path, int width, int height, struct error *error)
{
    struct scene *const scene = scene_from_pattern(PATTERN_BLACK, height);
    if (!png_file_read(path, &scene->image, error)) {
        free(scene);
        return NULL;
    }
    scene->columns = width != 0
                         ? stretch_create(scene->image.width, width, 1, ROW_REACH)
                         : stretch_create(scene->image.width, SCENE_SAMPLES / 2, 2, COLUMN_REACH);
    scene->rows = stretch_create(scene->image.height, height, 1, ROW_REACH);
    return scene;
}

void scene_destroy(struct scene *scene)
{
    if (scene != NULL) {
        image_free(&scene->image);
        free(scene->columns.first);
        free(scene->columns.weights);
        free(scene->rows.first);
        free(scene->rows.weights);
        free(scene);
    }
}

bool scene_rows_are_alike(const struct scene *scene)
{
    return scene->image.rgb == NULL && scene->pattern != PATTERN_ZONE_PLATE;
}

static int inside(int index, int count)
{
    return (int)limited(index, 0, count - 1);
}

static void blend_rows(const struct scene *scene, int y, double *rgb)
{
    const struct stretch *const rows = &scene->rows;
    for (int k = 0; k < rows->taps; k++) {
        const double weight = rows->weights[y * rows->taps + k] / 255;
        const uint8_t *const source =
            image_pixel(&scene->image, 0, inside(rows->first[y] + k, scene->image.height));
        for (int i = 0; i < 3 * scene->image.width; i++) {
            rgb[i] += weight * source[i];
        }
    }
}

static void draw_picture_pixels(const struct scene *scene, int y, int count, double *out)
{
    const ptrdiff_t width = scene->image.width;
    const ptrdiff_t margin = scene->columns.taps;
    double *const room = allocate((size_t)(width + 2 * margin), 3 * sizeof(double));
    double *const rgb = room + 3 * margin;

    blend_rows(scene, y, rgb);
    /* Past the sides, the outermost pixels repeat. */
    for (ptrdiff_t i = 1; i <= margin; i++) {
        memcpy(rgb - 3 * i, rgb, 3 * sizeof *rgb);
        memcpy(rgb + 3 * (width - 1 + i), rgb + 3 * (width - 1), 3 * sizeof *rgb);
    }
    scene->kernels->stretch_rgb(out, rgb, &scene->columns, count);
    free(room);
}

static void draw_picture_row(const struct scene *scene, int y, struct scene_row *row)
{
    double rgb[SCENE_SAMPLES][3];
    draw_picture_pixels(scene, y, SCENE_SAMPLES, (double *)rgb);
    for (int i = 0; i < SCENE_SAMPLES; i++) {
        scene_row_set_rgb(row, i, rgb[i]);
    }
}

void scene_draw_row(const struct scene *scene, int y, struct scene_row *row)
{
    if (scene->image.rgb != NULL) {
        draw_picture_row(scene, y, row);
    } else {
        memset(row, 0, sizeof *row);
        pattern_draw_row(scene->pattern, y, scene->height, row);
    }
}

void scene_draw_pixels(const struct scene *scene, int y, int width, double *rgb)
{
    struct scene_row row;
    if (scene->image.rgb != NULL) {
        draw_picture_pixels(scene, y, width, rgb);
        return;
    }
    scene_draw_row(scene, y, &row);
    for (int x = 0; x < width; x++, rgb += 3) {
        const int i = x * SCENE_SAMPLES / width;
        rgb[0] = row.y[i] + row.red[i];
        rgb[1] = row.y[i] - (0.299 * row.red[i] + 0.114 * row.blue[i]) / 0.587;
        rgb[2] = row.y[i] + row.blue[i];
    }
}
