#include "tools/sources/bt656_source.h"

#include "tools/common/exact_math.h"
#include "tools/common/y4m.h"

#include <stdlib.h>
#include <string.h>

enum { WIDTH = 720, LONGEST_LINE = 1728 };

struct bt656_source {
    struct source source;
    const struct digital_format *format;
    struct frame frame;
    struct y4m_reader file;
    int64_t frames_read;
    int64_t line; /* that `bytes` holds */
    uint8_t bytes[LONGEST_LINE];
};

static void make_line(struct bt656_source *source, int64_t line)
{
    const struct digital_format *const format = source->format;
    const struct digital_line place = digital_line_at(format->scan, line, format->scan->height);
    uint8_t *const active = source->bytes + (format->clocks - 2 * WIDTH);

    for (; source->file.stream != NULL && source->frames_read <= line / format->scan->lines;
         source->frames_read++) {
        y4m_read_frame(&source->file, &source->frame);
    }
    for (int i = 0; i < format->clocks; i++) {
        source->bytes[i] = i % 2 == 0 ? 0x80 : 0x10;
    }
    memcpy(source->bytes, (const uint8_t[]){0xFF, 0, 0, digital_timing_code(place, true)}, 4);
    memcpy(active - 4, (const uint8_t[]){0xFF, 0, 0, digital_timing_code(place, false)}, 4);
    for (int i = 0; place.row >= 0 && i < 2 * WIDTH; i++) {
        active[i] = (uint8_t)limited(frame_row(&source->frame, place.row)[i], 1, 254);
    }
    source->line = line;
}

static void read_bytes(struct byte_source *base, int64_t first, uint8_t *bytes, int count)
{
    struct bt656_source *const source = (struct bt656_source *)source_of_bytes(base);
    const int length = source->format->clocks;
    for (int done = 0; done < count;) {
        const int at = (int)((first + done) % length);
        const int run = length - at < count - done ? length - at : count - done;
        if ((first + done) / length != source->line) {
            make_line(source, (first + done) / length);
        }
        memcpy(bytes + done, source->bytes + at, (size_t)run);
        done += run;
    }
}

static void destroy(struct source *base)
{
    struct bt656_source *const source = (struct bt656_source *)base;
    frame_free(&source->frame);
    y4m_close(&source->file);
    free(source);
}

static struct bt656_source *create(int format)
{
    struct bt656_source *const source = allocate(1, sizeof *source);
    source->source = (struct source){.bytes = {read_bytes}, .destroy = destroy};
    source->format = &digital_formats[format];
    source->frame = frame_create(WIDTH, source->format->scan->height);
    source->line = -1;
    return source;
}

static uint8_t to_code(double value)
{
    return (uint8_t)nearest(limited(value, 1, 254));
}

struct source *bt656_source_from_scene(int format, struct scene *scene)
{
    struct bt656_source *const source = create(format);
    struct scene_row *const row = allocate(1, sizeof *row);
    for (int y = 0; y < source->frame.height; y++) {
        if (y == 0 || !scene_rows_are_alike(scene)) {
            scene_draw_row(scene, y, row);
        }
        uint8_t *out = frame_row(&source->frame, y);
        for (int i = 0; i < SCENE_SAMPLES; i += 4) {
            *out++ = to_code(128 + 224 * row->blue[i] / 1.772);
            *out++ = to_code(16 + 219 * row->y[i]);
            *out++ = to_code(128 + 224 * row->red[i] / 1.402);
            *out++ = to_code(16 + 219 * row->y[i + 2]);
        }
    }
    free(row);
    scene_destroy(scene);
    return &source->source;
}

struct source *bt656_source_from_y4m(int format, const char *path, struct error *error)
{
    struct bt656_source *const source = create(format);
    bool ok = y4m_open(&source->file, path, error);
    if (ok && (source->file.width != WIDTH || source->file.height != source->frame.height)) {
        ok = fail(error, "%s is %dx%d, but %s is %dx%d", path, source->file.width,
                  source->file.height, digital_format_names[format], WIDTH, source->frame.height);
    }
    if (!ok) {
        destroy(&source->source);
        return NULL;
    }
    return &source->source;
}
