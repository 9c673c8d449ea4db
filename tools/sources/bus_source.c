#include "tools/sources/bus_source.h"

#include "cpu/cpu.h"
#include "tools/common/exact_math.h"
#include "tools/common/y4m.h"

#include <stdlib.h>
#include <string.h>

enum {
    LONGEST_LINE = 2750,
    WIDEST = 1920,
    HALF = 10,
    BLACK = 0x040,
    NO_COLOUR = 0x200,
    TALLEST_525 = 487
};

struct bus_source {
    struct source source;
    const struct digital_format *format;
    struct bus_options options;
    int height;
    struct frame frame; /* empty if there is a file */
    struct y4m_reader file;
    int64_t frames_read;
    int64_t line; /* that `words` holds */
    uint32_t words[LONGEST_LINE];
};

static uint16_t legal(uint16_t sample)
{
    const int16_t floored = (int16_t)((int16_t)sample < 0x004 ? 0x004 : sample);
    return (uint16_t)(floored > 0x3FB ? 0x3FB : floored);
}

static void put_code(uint32_t *words, struct digital_line line, bool is_eav, bool is_hd)
{
    const uint32_t code[] = {0x3FF, 0, 0, (uint32_t)digital_timing_code(line, is_eav) << 2};
    for (int i = 0; i < 4; i++) {
        words[i] = code[i] | (is_hd ? code[i] << HALF : 0);
    }
}

CPU_CLONED static void put_row(uint32_t *words, const uint16_t *row, ptrdiff_t width, bool is_hd)
{
    for (ptrdiff_t i = 0; is_hd && i < width; i++) {
        words[i] = (uint32_t)legal(row[2 * i]) << HALF | legal(row[2 * i + 1]);
    }
    for (ptrdiff_t i = 0; !is_hd && i < 2 * width; i++) {
        words[i] = legal(row[i]);
    }
}

static void wire_up(uint32_t *words, int count, struct bus_options options)
{
    for (int i = 0; options.bits == 8 && i < count; i++) {
        words[i] &= 0x3FCU << HALF | 0x3FC;
    }
    for (int i = 0; options.swaps && i < count; i++) {
        words[i] = words[i] >> HALF | (words[i] & 0x3FF) << HALF;
    }
}

static void put_black(uint32_t *words, ptrdiff_t count, bool is_hd)
{
    const uint32_t even = is_hd ? NO_COLOUR << HALF | BLACK : NO_COLOUR;
    const uint32_t odd = is_hd ? even : BLACK;
    for (ptrdiff_t i = 0; i < count / 2; i++) {
        words[2 * i] = even;
        words[2 * i + 1] = odd;
    }
}

static void make_line(struct bus_source *source, int64_t index)
{
    const struct digital_format *const format = source->format;
    const struct digital_line line = digital_line_at(format->scan, index, source->height);
    const bool is_hd = digital_format_is_hd(format);
    const int width = format->scan->width;
    const int blanking = format->clocks - width * (is_hd ? 1 : 2);
    uint16_t row[2 * WIDEST];

    for (; source->file.stream != NULL && source->frames_read <= index / format->scan->lines;
         source->frames_read++) {
        y4m_next_frame(&source->file);
    }
    put_black(source->words, line.row >= 0 ? blanking : format->clocks, is_hd);
    put_code(source->words, line, true, is_hd);
    put_code(source->words + blanking - 4, line, false, is_hd);
    if (line.row >= 0 && source->file.stream != NULL) {
        y4m_read_row(&source->file, line.row, row);
        put_row(source->words + blanking, row, width, is_hd);
    } else if (line.row >= 0) {
        put_row(source->words + blanking, frame_deep_row(&source->frame, line.row), width, is_hd);
    }
    wire_up(source->words, format->clocks, source->options);
    source->line = index;
}

static void read_words(struct word_source *base, int64_t first, uint32_t *words, int count)
{
    struct bus_source *const source = (struct bus_source *)source_of_words(base);
    const int length = source->format->clocks;
    for (int done = 0; done < count;) {
        const int at = (int)((first + done) % length);
        const int run = length - at < count - done ? length - at : count - done;
        if ((first + done) / length != source->line) {
            make_line(source, (first + done) / length);
        }
        memcpy(words + done, source->words + at, (size_t)run * sizeof *words);
        done += run;
    }
}

static void destroy(struct source *base)
{
    struct bus_source *const source = (struct bus_source *)base;
    frame_free(&source->frame);
    y4m_close(&source->file);
    free(source);
}

static struct bus_source *create(const struct digital_format *format, struct bus_options options,
                                 int height)
{
    struct bus_source *const source = allocate(1, sizeof *source);
    source->source = (struct source){.words = {format->clock, read_words}, .destroy = destroy};
    source->format = format;
    source->options = options;
    source->height = height;
    source->line = -1;
    return source;
}

static uint16_t to_code(double value)
{
    return (uint16_t)nearest(limited(value, 4, 1019));
}

/* By BT.709 for HD, and by BT.601 otherwise. */
static void convert_row(uint16_t *out, const double *rgb, ptrdiff_t width, bool is_hd)
{
    const double red = is_hd ? 0.2126 : 0.299;
    const double blue = is_hd ? 0.0722 : 0.114;
    for (ptrdiff_t x = 0; x < width; x++) {
        const double *const pixel = rgb + 3 * x;
        const double y = red * pixel[0] + (1 - red - blue) * pixel[1] + blue * pixel[2];
        out[2 * x + 1] = to_code(64 + 876 * y);
        if (x % 2 == 0) {
            out[2 * x] = to_code(512 + 448 * (pixel[2] - y) / (1 - blue));
            out[2 * x + 2] = to_code(512 + 448 * (pixel[0] - y) / (1 - red));
        }
    }
}

struct source *bus_source_from_frame(const struct digital_format *format,
                                     struct bus_options options, struct frame frame)
{
    struct bus_source *const source = create(format, options, frame.height);
    source->frame = frame;
    return &source->source;
}

struct source *bus_source_from_scene(const struct digital_format *format,
                                     struct bus_options options, struct scene *scene)
{
    const int width = format->scan->width;
    const struct frame frame = frame_create_deep(width, format->scan->height);
    double *const rgb = allocate((size_t)width, 3 * sizeof *rgb);
    for (int y = 0; y < frame.height; y++) {
        uint16_t *const row = frame_deep_row(&frame, y);
        if (y > 0 && scene_rows_are_alike(scene)) {
            memcpy(row, frame.deep, 2 * (size_t)width * sizeof *row);
        } else {
            scene_draw_pixels(scene, y, width, rgb);
            convert_row(row, rgb, width, digital_format_is_hd(format));
        }
    }
    free(rgb);
    scene_destroy(scene);
    return bus_source_from_frame(format, options, frame);
}

struct source *bus_source_from_y4m(int format, struct bus_options options, const char *path,
                                   struct error *error)
{
    const struct digital_scan *const scan = digital_formats[format].scan;
    struct y4m_reader file;
    if (!y4m_open(&file, path, error)) {
        return NULL;
    }
    const bool is_tall_525 = !options.refuses_tall_525 && scan->lines == 525 &&
                             (file.height == TALLEST_525 || file.height == TALLEST_525 - 1);
    if (file.width != scan->width || (file.height != scan->height && !is_tall_525)) {
        error_set(error, "%s is %dx%d, but %s is %dx%d", path, file.width, file.height,
                  digital_format_names[format], scan->width, scan->height);
        y4m_close(&file);
        return NULL;
    }
    struct bus_source *const source = create(&digital_formats[format], options, file.height);
    source->file = file;
    return &source->source;
}
