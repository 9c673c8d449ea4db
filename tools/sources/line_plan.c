#include "tools/sources/vbi_data.h"

int frame_lines(const struct tv_standard *standard, const struct signal_options *options)
{
    const int lines = options->lines != 0 ? (int)options->lines : standard->scan->lines;
    /* Without interlace, a "frame" here is two equal fields. */
    return options->progressive != 0 ? lines / 4 * 4 : lines;
}

/* Where a half line lies among the fields. Each begins with its first equalising pulse. */
struct place {
    int64_t field; /* from 0 */
    int half;
};

static struct place place_of(const struct tv_standard *standard,
                             const struct signal_options *options, int64_t half_line)
{
    const int halves = frame_lines(standard, options);
    const int64_t since = half_line - standard->scan->first_broad + standard->scan->pulses;
    return (struct place){since / halves, (int)(since % halves)};
}

static enum sync_pulse_kind pulse_at(const struct tv_standard *standard,
                                     const struct signal_options *options, int64_t half_line)
{
    const struct place place = place_of(standard, options, half_line);
    const int pulses = standard->scan->pulses;
    if (place.half < 3 * pulses && place.field + 1 != (int64_t)options->drop_vsync) {
        return place.half / pulses == 1 ? PULSE_BROAD : PULSE_EQUALISING;
    }
    return half_line % 2 == 0 ? PULSE_LINE : PULSE_NONE;
}

/* The line's number in the standard's own frame, whatever the length of ours. */
static int standard_number(const struct tv_standard *standard, const struct signal_options *options,
                           int64_t line)
{
    const struct tv_scan *const scan = standard->scan;
    const struct place place = place_of(standard, options, 2 * line);
    const int half = place.half + scan->first_broad - scan->pulses;
    if (half % 2 == 0) {
        return half < scan->lines - 1 ? (half + 2 * scan->lines) / 2 % scan->lines + 1 : 0;
    }
    return half < scan->lines ? (half + scan->lines) / 2 + 1 : 0;
}

/* Bruch blanking: each field's first and last burst have V upright. */
static bool pal_has_burst(const struct tv_scan *scan, int number, bool v_is_upright)
{
    const bool upright_on_odd = v_is_upright == (number % 2 != 0);
    const int n = number;
    if (scan->lines == 625) {
        return upright_on_odd ? n > 6 && (n < 310 || n > 318) && n < 622
                              : n > 5 && (n < 311 || n > 319) && n < 623;
    }
    return upright_on_odd ? n > 10 && (n < 262 || n > 272)
                          : n > 11 && (n < 263 || n > 273) && n < 525;
}

static void plan_picture(struct line_plan *plan, const struct tv_scan *scan, int number)
{
    const int field = number >= scan->picture[1][0];
    const int row = 2 * (number - scan->top[field]) + field;
    if (number >= scan->picture[field][0] && number <= scan->picture[field][1] &&
        plan->pulses[0] == PULSE_LINE) {
        plan->row = (int16_t)(row >= 0 && row < scan->height ? row : BLACK_ROW);
        plan->starts_half_way = number == scan->starts_half_way;
    }
}

static void plan_protection(struct line_plan *plan, const struct tv_scan *scan, int number,
                            int type)
{
    const int first = scan->lines == 625 ? 9 : 12;
    const int last = scan->lines == 625 ? 18 : 19;
    const int in_field =
        number > scan->lines / 2 ? number - (scan->lines == 625 ? 312 : 263) : number;
    const int period = type == 2 ? 17 : 21;

    plan->has_false_syncs = type > 0 && in_field >= first && in_field <= last;
    plan->inverts_burst = type > 1 && plan->row >= 16 && in_field % period < 2 * (type - 1);
}

struct line_plan plan_line(const struct tv_standard *standard, const struct signal_options *options,
                           int64_t line)
{
    const struct tv_scan *const scan = standard->scan;
    const int number = standard_number(standard, options, line);
    struct line_plan plan = {
        .row = NO_PICTURE,
        .pulses = {(uint8_t)pulse_at(standard, options, 2 * line),
                   (uint8_t)pulse_at(standard, options, 2 * line + 1)},
    };
    plan_picture(&plan, scan, number);
    plan_data(&plan, scan, options, number, line / frame_lines(standard, options));
    plan_protection(&plan, scan, number, (int)options->protection);

    if (standard->colour == TV_SECAM) {
        plan.has_burst = plan.row != NO_PICTURE;
        plan.is_red = plan.has_burst && line % 2 == 0;
    } else {
        plan.has_burst =
            plan.pulses[0] == PULSE_LINE && (standard->colour == TV_NTSC || number == 0 ||
                                             pal_has_burst(scan, number, line % 2 == 0));
    }
    return plan;
}
