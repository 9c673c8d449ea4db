#include "tools/sources/bt656_source.h"

#include "tools/common/exact_math.h"
#include "tools/sources/bus_source.h"

#include <stdlib.h>

enum { SPARE_BITS = 2, BLOCK = 1024 };

/* The upper eight wires of a 10-bit bus. */
struct bt656_source {
    struct source source;
    struct source *bus;
};

static const struct bus_options bus_options = {.bits = 10, .refuses_tall_525 = true};

static void read_bytes(struct byte_source *base, int64_t first, uint8_t *bytes, int count)
{
    struct word_source *const bus = &((struct bt656_source *)source_of_bytes(base))->bus->words;
    uint32_t words[BLOCK];
    for (int done = 0; done < count; done += BLOCK) {
        const int run = count - done < BLOCK ? count - done : BLOCK;
        bus->read(bus, first + done, words, run);
        for (int i = 0; i < run; i++) {
            bytes[done + i] = (uint8_t)(words[i] >> SPARE_BITS);
        }
    }
}

static void destroy(struct source *base)
{
    source_destroy(((struct bt656_source *)base)->bus);
    free(base);
}

static struct source *create(struct source *bus)
{
    struct bt656_source *const source = allocate(1, sizeof *source);
    *source = (struct bt656_source){{.bytes = {read_bytes}, .destroy = destroy}, bus};
    return &source->source;
}

static uint16_t to_word(double code)
{
    return (uint16_t)(nearest(limited(code, 1, 254)) << SPARE_BITS);
}

struct source *bt656_source_from_scene(int format, struct scene *scene)
{
    const struct digital_scan *const scan = digital_formats[format].scan;
    const struct frame frame = frame_create_deep(scan->width, scan->height);
    struct scene_row *const row = allocate(1, sizeof *row);
    for (int y = 0; y < frame.height; y++) {
        if (y == 0 || !scene_rows_are_alike(scene)) {
            scene_draw_row(scene, y, row);
        }
        uint16_t *out = frame_deep_row(&frame, y);
        for (int i = 0; i < SCENE_SAMPLES; i += 4) {
            *out++ = to_word(128 + 224 * row->blue[i] / 1.772);
            *out++ = to_word(16 + 219 * row->y[i]);
            *out++ = to_word(128 + 224 * row->red[i] / 1.402);
            *out++ = to_word(16 + 219 * row->y[i + 2]);
        }
    }
    free(row);
    scene_destroy(scene);
    return create(bus_source_from_frame(&digital_formats[format], bus_options, frame));
}

struct source *bt656_source_from_y4m(int format, const char *path, struct error *error)
{
    struct source *const bus = bus_source_from_y4m(format, bus_options, path, error);
    return bus != NULL ? create(bus) : NULL;
}
