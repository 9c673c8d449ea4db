#include "decoder_dsp/vertical.h"

#include "decoder_dsp/fixed.h"

/* In half lines. The limits take in 45 to 65 Hz at either line rate. */
enum { SHORTEST_FIELD = 470, LONGEST_FIELD = 710, WINDOW = 4, CONFIRMATION = 2 };

void vertical_reset(struct vertical *vertical, int length)
{
    *vertical = (struct vertical){.length = length, .last_sync = -2LL * LONGEST_FIELD};
    vertical->previous = (struct field_start){-length, true, false};
}

void vertical_unlock(struct vertical *vertical, int length)
{
    vertical->locked = false;
    vertical->agreed = 0;
    if (length != 0) {
        vertical->length = length;
    }
}

static void start_field(struct vertical *vertical, const struct vertical_settings *settings,
                        int64_t half_line)
{
    /* A sync just after the flywheel's guess moves that field; it does not start another. */
    if (half_line - vertical->field.half_line > WINDOW) {
        vertical->previous = vertical->field;
    }
    const bool mid_line = half_line % 2 != 0;
    const bool repeats = mid_line == (vertical->previous.half_line % 2 != 0);
    vertical->field.half_line = half_line;
    vertical->field.follows_even = vertical->previous.is_even;
    vertical->field.is_even =
        repeats && settings->toggle_fields ? !vertical->previous.is_even : mid_line;
}

static void measure_field(struct vertical *vertical, int64_t half_line)
{
    const int64_t interval = half_line - vertical->last_sync;
    vertical->last_sync = half_line;
    if (interval < SHORTEST_FIELD || interval > LONGEST_FIELD) {
        vertical->agreed = 0;
        return;
    }
    const bool agrees = vertical->agreed > 0 && abs_i64(interval - vertical->length) <= WINDOW;
    vertical->agreed = agrees ? min_int(vertical->agreed + 1, 100) : 1;
    if (agrees || !vertical->locked) {
        vertical->length = (int)interval;
    }
}

static void on_sync(struct vertical *vertical, const struct vertical_settings *settings,
                    int64_t half_line)
{
    const int64_t elapsed = half_line - vertical->field.half_line;
    const bool is_due = elapsed <= WINDOW || abs_i64(elapsed - vertical->length) <= WINDOW;

    measure_field(vertical, half_line);
    if (is_due || settings->search || !vertical->locked) {
        start_field(vertical, settings, half_line);
        vertical->missed = 0;
        vertical->locked = vertical->locked || vertical->agreed >= settings->fields_to_lock;
    }
}

static void run_flywheel(struct vertical *vertical, const struct vertical_settings *settings)
{
    const int64_t latest = vertical->now - CONFIRMATION;
    if (latest < vertical->field.half_line + vertical->length) {
        return;
    }
    start_field(vertical, settings, latest);
    if (vertical->locked && ++vertical->missed >= settings->fields_to_unlock) {
        vertical_unlock(vertical, 0);
    }
}

void vertical_add_line(struct vertical *vertical, const struct vertical_settings *settings,
                       const bool broad[2])
{
    for (int half = 0; half < 2; half++) {
        vertical->broad_run = broad[half] ? min_int(vertical->broad_run + 1, 100) : 0;
        if (vertical->broad_run == settings->broad_halves) {
            on_sync(vertical, settings, vertical->now - (settings->broad_halves - 1));
        }
        run_flywheel(vertical, settings);
        vertical->now++;
    }
}

struct line_position vertical_position(const struct vertical *vertical, int age)
{
    const int64_t line = vertical->now / 2 - 1 - age;
    const struct field_start *const field =
        line >= vertical->field.half_line >> 1 ? &vertical->field : &vertical->previous;
    return (struct line_position){
        .row = (int)(line - (field->half_line >> 1)),
        .is_even = field->is_even,
        .follows_even = field->follows_even,
        .starts_mid_line = field->half_line % 2 != 0,
    };
}

bool vertical_near_sync(const struct vertical *vertical, int before, int after)
{
    const int elapsed = (int)(vertical->now - vertical->field.half_line);
    return elapsed < 2 * after || elapsed >= vertical->length - 2 * before;
}
