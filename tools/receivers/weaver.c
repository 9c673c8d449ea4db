#include "tools/receivers/weaver.h"

#include <string.h>

/* Between the 262.5 and 312.5 lines of the two field rates. */
enum { LINES_AT_55HZ = 287 };

void weaver_restart(struct weaver *weaver)
{
    weaver->state = WEAVER_WAITING;
    weaver->has_last = false;
}

/* With a fixed blanking length, lines of one frame can differ in length by a few pixels. */
static int usual_width(const struct woven_field *field)
{
    int votes[BT656_LONGEST_LINE / 4 + 1] = {0};
    int best = 0;
    for (int i = 0; i < field->line_count; i++) {
        const int pairs = field->counts[i] / 4;
        best = ++votes[pairs] > votes[best] ? pairs : best;
    }
    return 2 * best;
}

static void copy_field(struct frame *frame, const struct woven_field *field, int first_row)
{
    for (int i = 0; i < field->line_count && first_row + 2 * i < frame->height; i++) {
        const int count = field->counts[i] < 2 * frame->width ? field->counts[i] : 2 * frame->width;
        memcpy(frame_row(frame, first_row + 2 * i), field->lines[i], (size_t)count);
    }
}

/*
 * The second field's sync comes half a line after its F, so at equal rows its lines stand higher.
 * Two fields with the same F are not interlaced, and keep their order.
 */
static void finish_frame(struct weaver *weaver)
{
    const struct woven_field *const fields = weaver->fields;
    const bool is_interlaced = fields[0].flag != fields[1].flag;
    const bool first_on_top = !is_interlaced || fields[1].first_row > fields[0].first_row;
    const int width = usual_width(&fields[0]);
    const int top = fields[!first_on_top].line_count;
    const int bottom = fields[first_on_top].line_count;

    if (width > 0) {
        struct frame *const frame = &weaver->finished;
        frame_free(frame);
        *frame = frame_create(width, top > bottom ? 2 * top - 1 : 2 * bottom);
        frame->is_50hz = weaver->field_bytes > (int64_t)LINES_AT_55HZ * weaver->line_bytes;
        frame->is_interlaced = is_interlaced;
        frame->first_field_on_top = first_on_top;
        copy_field(frame, &fields[0], !first_on_top);
        copy_field(frame, &fields[1], first_on_top);
    }
    weaver->state = WEAVER_WAITING;
}

static void begin_picture(struct weaver *weaver, const struct bt656_parsed_line *line)
{
    const bool f_stands_still = weaver->steady_fields > 0;
    const bool follows = weaver->state == WEAVER_BETWEEN && (line->field || f_stands_still);
    const bool may_start = f_stands_still || (!line->field && weaver->rows >= 0);

    weaver->steady_fields += weaver->steady_fields < 2;
    if (!follows && !may_start) {
        weaver->state = WEAVER_WAITING;
        return;
    }
    weaver->state = follows ? WEAVER_SECOND_FIELD : WEAVER_FIRST_FIELD;
    weaver->fields[follows].flag = line->field;
    weaver->fields[follows].first_row = weaver->rows;
    weaver->fields[follows].line_count = 0;
    weaver->field_bytes = weaver->bytes;
    weaver->bytes = 0;
}

static void end_picture(struct weaver *weaver)
{
    if (weaver->state == WEAVER_FIRST_FIELD) {
        weaver->state = WEAVER_BETWEEN;
    } else if (weaver->state == WEAVER_SECOND_FIELD) {
        finish_frame(weaver);
    }
}

static void store_line(struct weaver *weaver, const struct bt656_parsed_line *line)
{
    struct woven_field *const field = &weaver->fields[weaver->state == WEAVER_SECOND_FIELD];
    /* A line of nothing but padding was dropped by the scaler. */
    if (line->count > 0 && field->line_count < FIELD_MAX_LINES) {
        field->counts[field->line_count] = line->count;
        memcpy(field->lines[field->line_count++], line->bytes, (size_t)line->count);
    }
}

void weaver_add_line(struct weaver *weaver, const struct bt656_parsed_line *line)
{
    const bool is_new_field = weaver->has_last && line->field != weaver->last_field;
    const bool was_picture = weaver->has_last && !weaver->last_was_blanking;

    if (!weaver->has_last) {
        weaver->rows = -1;
        weaver->steady_fields = 0;
    }
    if (was_picture && (line->is_blanking || is_new_field)) {
        end_picture(weaver);
    }
    weaver->rows =
        is_new_field ? 0 : weaver->rows + (weaver->rows >= 0 && weaver->rows < INT32_MAX);
    weaver->steady_fields = is_new_field ? 0 : weaver->steady_fields;
    weaver->bytes += line->period;
    if (line->is_blanking && !was_picture) {
        weaver->line_bytes = line->period;
    }
    if (!line->is_blanking && weaver->has_last && (!was_picture || is_new_field)) {
        begin_picture(weaver, line);
    }
    if (!line->is_blanking &&
        (weaver->state == WEAVER_FIRST_FIELD || weaver->state == WEAVER_SECOND_FIELD)) {
        store_line(weaver, line);
    }
    weaver->has_last = true;
    weaver->last_field = line->field;
    weaver->last_was_blanking = line->is_blanking;
}
