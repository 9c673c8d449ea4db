/* The digital video formats as a source knows them: ITU-R BT.656-4 and BT.1120, and ST 296. */
#ifndef TOOLS_SOURCES_DIGITAL_FORMATS_H
#define TOOLS_SOURCES_DIGITAL_FORMATS_H

#include "models/common/model_time.h"

struct digital_scan {
    int lines;
    int width;
    int height;
    int first_of_field[2]; /* 0 if it is progressive */
    int active[2][2];
    int top[2]; /* the lines that show the top two rows */
};

struct digital_format {
    const struct digital_scan *scan;
    int clocks; /* in a line */
    struct rate clock;
};

struct digital_line {
    bool f;
    bool v;
    int row; /* of the picture; negative if the line shows none */
};

/* Both end with a null. The index of a name is that of its format, and SD comes first. */
extern const char *const digital_format_names[];
extern const char *const sd_format_names[];
extern const struct digital_format digital_formats[];

static inline bool digital_format_is_hd(const struct digital_format *format)
{
    return format->scan->width > 720;
}

/* `index` counts lines from the first of the first frame. A picture has `height` rows. */
struct digital_line digital_line_at(const struct digital_scan *scan, int64_t index, int height);

/* The last word of a timing code, in eight bits. */
uint8_t digital_timing_code(struct digital_line line, bool is_eav);

#endif
