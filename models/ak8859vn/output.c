#include "models/ak8859vn/output.h"

#include "decoder_dsp/fixed.h"

enum {
    LEAD = 2 * BT656_QUANTUM,
    SHORTEST_LINE = AK_ACTIVE_BYTES + 4 * BT656_CODE_BYTES,
    /* The buffer that lets a frame-locked clock ride out a head switch, in samples. */
    FRAME_MARGIN = 512,
    PULL_RANGE = 15, /* the clock follows a source that is off by one part in this many */
};

static int64_t in_q16(int samples)
{
    return (int64_t)samples * Q16_ONE;
}

static struct ak_output_line *add_line(struct ak_output *output, int length, int64_t duration)
{
    struct ak_output_line *const line = &output->lines[output->line_count++ % AK_LINE_HISTORY];
    *line = (struct ak_output_line){
        .first = output->stream.end, .length = length, .start = output->end, .duration = duration};
    output->end += duration;
    return line;
}

void ak_output_idle(struct ak_output *output, int64_t until)
{
    const int gap = (int)((until - output->end) / Q16_ONE) + LEAD;
    if (gap > 0) {
        const int length = (gap / BT656_QUANTUM + 1) * BT656_QUANTUM;
        add_line(output, length, in_q16(length))->line.position.row = INT16_MAX;
        bt656_stream_restart(&output->stream, output->stream.end + length);
    }
    output->steady_duration = 0;
}

/* Once a field, takes the last field's mean line, and spreads the error in phase over the next. */
static void follow_fields(struct ak_output *output, const struct ak_line *line, int64_t until)
{
    output->field_lines++;
    if (line->position.row == 0) {
        const int64_t mean = (until - output->field_began) / output->field_lines;
        const int64_t behind = until + in_q16(FRAME_MARGIN) - (output->end + mean);
        output->steady_duration = mean + behind / (2LL * output->field_lines);
        output->field_began = until;
        output->field_lines = 0;
    }
}

static bool can_follow(int64_t duration, int nominal)
{
    return abs_i64(duration - in_q16(nominal)) < in_q16(nominal) / PULL_RANGE;
}

/* `gap` is the least that the line may take. A clock that is ahead runs at its fastest. */
static int64_t locked_duration(const struct ak_output *output, enum ak_clock_mode mode, int64_t gap,
                               int nominal)
{
    const int64_t steady = output->steady_duration;
    const int64_t fastest = in_q16(nominal) - in_q16(nominal) / (PULL_RANGE + 1);
    if (mode == AK_CLOCK_FRAME_LOCKED && can_follow(steady, nominal) && steady >= gap &&
        steady < gap + in_q16(4 * FRAME_MARGIN)) {
        return steady;
    }
    return gap > fastest ? gap : fastest;
}

static void put_line(struct ak_output *output, const uint8_t *bytes, const struct ak_line *line,
                     const struct register_page *page, int length, int64_t duration)
{
    struct ak_output_line *const added = add_line(output, length, duration);
    added->line = *line;
    added->is_valid = ak_line_is_valid(line, page) && length >= SHORTEST_LINE;

    const struct bt656_line laid_out = {
        .field = line->position.is_even,
        .vertical_blanking = ak_line_has_v(line, page),
        .has_codes = true,
        .length = length,
        .active = length >= SHORTEST_LINE ? AK_ACTIVE_BYTES : 0,
        .data = bytes,
        .data_bytes = AK_ACTIVE_BYTES,
    };
    bt656_write_line(&output->stream, &laid_out,
                     &(struct bt656_style){.omit_codes = ak_get(page, &AK_EAVSAVN)});
}

void ak_output_line(struct ak_output *output, const uint8_t *bytes, const struct ak_line *line,
                    const struct register_page *page, enum ak_clock_mode mode, int64_t until)
{
    const int nominal = 2 * raster_for(line->is_625, false)->pixels;
    int64_t gap = until + in_q16(LEAD) - output->end;
    follow_fields(output, line, until);

    if (mode == AK_CLOCK_FIXED) {
        const int shortest = gap > 0 ? SHORTEST_LINE : 4 * BT656_CODE_BYTES;
        const int length = max_int(bt656_length_to_reach((int)(gap / Q16_ONE), nominal), shortest);
        put_line(output, bytes, line, page, length, in_q16(length));
        return;
    }
    /* What a locked clock cannot absorb, the buffer mends by repeating or dropping a line. */
    for (; gap > in_q16(nominal + nominal / 2); gap -= in_q16(nominal)) {
        put_line(output, bytes, line, page, nominal, in_q16(nominal));
    }
    if (gap > 0) {
        put_line(output, bytes, line, page, nominal, locked_duration(output, mode, gap, nominal));
    }
}

const struct ak_output_line *ak_output_line_at(const struct ak_output *output, int64_t instant)
{
    int64_t i = output->line_count - 1;
    while (i > 0 && i > output->line_count - AK_LINE_HISTORY &&
           output->lines[i % AK_LINE_HISTORY].start > instant) {
        i--;
    }
    return &output->lines[i % AK_LINE_HISTORY];
}

int64_t ak_output_edge_at(const struct ak_output_line *line, int64_t instant)
{
    return 2 * line->first + (instant - line->start) * 2 * line->length / line->duration;
}

int64_t ak_output_instant_of(const struct ak_output_line *line, int64_t edge)
{
    const int64_t edges = 2LL * line->length;
    return line->start + ((edge - 2 * line->first) * line->duration + edges - 1) / edges;
}
