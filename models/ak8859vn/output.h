/*
 * The AK8859VN's output lines and the clock that carries them, which follows the source unless it
 * is fixed. Instants are ADC samples in Q16. The clock's edges are counted too, two to a byte.
 */
#ifndef MODELS_AK8859VN_OUTPUT_H
#define MODELS_AK8859VN_OUTPUT_H

#include "models/ak8859vn/picture.h"
#include "models/common/bt656_formatter.h"

#define AK_LINE_HISTORY 8

struct ak_output_line {
    int64_t first; /* the index of its EAV */
    int length;
    int64_t start;
    int64_t duration;
    struct ak_line line;
    bool is_valid;
};

struct ak_output {
    struct bt656_stream stream;
    struct ak_output_line lines[AK_LINE_HISTORY];
    int64_t line_count;
    int64_t end; /* of the last line */

    /* For the frame-locked clock. */
    int64_t field_began; /* in the source */
    int field_lines;
    int64_t steady_duration;
};

/* Sends blanking at the fixed rate, to last at least until `until`. */
void ak_output_idle(struct ak_output *output, int64_t until);

/* `until` is when the source's next line will be ready. */
void ak_output_line(struct ak_output *output, const uint8_t *bytes, const struct ak_line *line,
                    const struct register_page *page, enum ak_clock_mode mode, int64_t until);

const struct ak_output_line *ak_output_line_at(const struct ak_output *output, int64_t instant);
int64_t ak_output_edge_at(const struct ak_output_line *line, int64_t instant);
int64_t ak_output_instant_of(const struct ak_output_line *line, int64_t edge);

#endif
