#include "tools/sources/composite_line.h"

#include "tools/common/exact_math.h"
#include "tools/sources/vbi_data.h"

#include <stdlib.h>

#define GRID_MHZ 27.0
#define FRONT_PORCH 1.5

/* A raised cosine is this many times longer than its rise from 10 to 90 %. */
#define EDGE_LENGTH 1.694

struct canvas {
    const struct tv_standard *standard;
    const struct signal_options *options;
    const struct line_plan *plan;
    const struct source_kernels *kernels;
    double y[GRID_SIZE];
    double u[GRID_SIZE];
    double v[GRID_SIZE];
    struct scene_row row;
};

static double time_of(int i)
{
    return (i - GRID_MARGIN) / GRID_MHZ;
}

static double line_time(const struct canvas *canvas)
{
    return canvas->standard->scan->samples / GRID_MHZ;
}

static double gate(int i, double from, double to, double edge)
{
    return smooth_step((time_of(i) - from) / (edge * EDGE_LENGTH)) -
           smooth_step((time_of(i) - to) / (edge * EDGE_LENGTH));
}

static void add_pulse(double *signal, double from, double width, double edge, double height)
{
    const int first = (int)limited((from - edge) * GRID_MHZ + GRID_MARGIN, 0, GRID_SIZE);
    const int end = (int)limited((from + width + edge) * GRID_MHZ + GRID_MARGIN + 1, 0, GRID_SIZE);
    for (int i = first; i < end; i++) {
        signal[i] += height * gate(i, from, from + width, edge);
    }
}

static void draw_sync(struct canvas *canvas)
{
    const struct tv_scan *const scan = canvas->standard->scan;
    const double widths[] = {
        [PULSE_LINE] = 4.7, [PULSE_EQUALISING] = scan->equalising, [PULSE_BROAD] = scan->broad};
    const double depth = canvas->standard->sync * canvas->options->sync;

    for (int half = 0; half < 2; half++) {
        add_pulse(canvas->y, half * line_time(canvas) / 2, widths[canvas->plan->pulses[half]],
                  scan->edge, depth);
    }
    /* The next line's pulse begins within this grid. */
    add_pulse(canvas->y, line_time(canvas), scan->equalising, scan->edge, depth);
}

/* An imitation of copy protection: six false syncs, each with a bright pulse after it. */
static void draw_false_syncs(struct canvas *canvas)
{
    const bool is_625 = canvas->standard->scan->lines == 625;
    const double width = is_625 ? 2.368 : 2.222;
    for (int i = 0; i < 6; i++) {
        const double from = is_625 ? 8.88 + 5.92 * i : 8.288 * (i + 1);
        add_pulse(canvas->y, from, width, 0.14, canvas->standard->sync + 0.06);
        add_pulse(canvas->y, from + width, 2.7, 0.14, 0.8);
    }
}

/* Gaussian, -3 dB at 1.3 MHz. */
static void limit_chroma_band(double *out, const double *in, const struct source_kernels *kernels)
{
    enum { REACH = 10 };
    const double sigma = 0.1325 / 1.3 * GRID_MHZ;
    double weights[2 * REACH + 1];
    double total = 0;
    for (int k = -REACH; k <= REACH; k++) {
        weights[k + REACH] = exponential(-k * k / (2 * sigma * sigma));
        total += weights[k + REACH];
    }
    for (int k = 0; k <= 2 * REACH; k++) {
        weights[k] /= total;
    }
    kernels->convolve(out + REACH, in, weights, 2 * REACH + 1, GRID_SIZE - 2 * REACH);
}

static double picture_end(const struct canvas *canvas)
{
    return canvas->plan->pulses[1] != PULSE_NONE ? canvas->standard->scan->half_line_to
                                                 : line_time(canvas) - FRONT_PORCH;
}

/* Leaves B - Y in u and R - Y in v, as shares of black to white. */
static void draw_picture(struct canvas *canvas, const struct scene *scene)
{
    const struct tv_standard *const standard = canvas->standard;
    const struct tv_scan *const scan = standard->scan;
    const double from = canvas->plan->starts_half_way ? scan->half_line_from : scan->picture_from;
    double blue[GRID_SIZE] = {0};
    double red[GRID_SIZE] = {0};

    if (canvas->plan->row != BLACK_ROW) {
        scene_draw_row(scene, canvas->plan->row, &canvas->row);
    }
    for (int x = 0; x < SCENE_SAMPLES; x++) {
        const int i = GRID_MARGIN + scan->first_sample + x;
        const double shown = gate(i, from, picture_end(canvas), scan->edge);
        canvas->y[i] +=
            shown * (standard->black + (standard->white - standard->black) * canvas->row.y[x]);
        blue[i] = shown * canvas->row.blue[x];
        red[i] = shown * canvas->row.red[x];
    }
    limit_chroma_band(canvas->u, blue, canvas->kernels);
    limit_chroma_band(canvas->v, red, canvas->kernels);
}

static void modulate_quadrature(struct canvas *canvas)
{
    const struct tv_standard *const standard = canvas->standard;
    const double range = standard->white - standard->black;
    for (int i = 0; i < GRID_SIZE; i++) {
        canvas->u[i] *= 0.493 * range;
        canvas->v[i] *= 0.877 * range;
    }
    if (canvas->plan->has_burst) {
        const double from = standard->burst_from + canvas->options->burst_shift * 1e6;
        const double width = standard->burst_cycles * 1e6 / standard->carrier_hz;
        const double peak =
            standard->burst / (canvas->plan->inverts_burst ? -2 : 2) * canvas->options->burst;
        const double swing = standard->colour == TV_PAL ? 0.125 : 0;
        add_pulse(canvas->u, from, width, 0.3, -peak * cos_turns(swing));
        add_pulse(canvas->v, from, width, 0.3, peak * sin_turns(swing));
    }
}

/* Returns input + (gain - 1) * (the input's high-pass at `corner_hz`). `slow` is its state. */
static double lift_highs(double input, double *slow, double corner_hz, double gain)
{
    const double w = PI * corner_hz / (GRID_MHZ * 1e6);
    const double low = (*slow + w * input) / (1 + w);
    *slow = 2 * low - *slow;
    return low + gain * (input - low);
}

/* Pre-emphasis, FM and the bell, which is applied to the envelope about its centre. */
static void modulate_secam(struct canvas *canvas)
{
    const bool is_red = canvas->plan->is_red;
    const double bell_hz = canvas->standard->carrier_hz;
    const double rest_hz = (is_red ? 4406250 : 4250000) - bell_hz;
    const double peak = canvas->standard->burst / 2 * canvas->plan->has_burst;
    double slow[3] = {0, 0, 0};
    double turns = 0;

    for (int i = 0; i < GRID_SIZE; i++) {
        const double hz = is_red ? -1.902 * 280e3 * canvas->v[i] : 1.505 * 230e3 * canvas->u[i];
        const double emphasised = lift_highs(hz, &slow[0], 3 * 85e3, 3);
        const double step =
            rest_hz + limited(emphasised, is_red ? -506e3 : -350e3, is_red ? 350e3 : 506e3);
        const double now = turns + step / (2 * GRID_MHZ * 1e6);
        const double on = peak * gate(i, canvas->standard->burst_from, picture_end(canvas), 0.3) *
                          (time_of(i) < 10 ? canvas->options->burst : 1);
        turns += step / (GRID_MHZ * 1e6);
        canvas->u[i] = on * lift_highs(cos_turns(now), &slow[1], bell_hz / 2.52, 16 / 1.26);
        canvas->v[i] = on * lift_highs(sin_turns(now), &slow[2], bell_hz / 2.52, 16 / 1.26);
    }
}

static void store(int16_t *out, const double *volts, double gain)
{
    for (int i = 0; i < GRID_SIZE; i++) {
        out[i] = (int16_t)nearest(limited(volts[i] * gain * GRID_VOLT, -INT16_MAX, INT16_MAX));
    }
}

void draw_line(struct line_grid *grid, const struct line_plan *plan,
               const struct tv_standard *standard, const struct signal_options *options,
               const struct scene *scene, const struct source_kernels *kernels)
{
    struct canvas *const canvas = allocate(1, sizeof *canvas);
    canvas->standard = standard;
    canvas->options = options;
    canvas->plan = plan;
    canvas->kernels = kernels;

    draw_sync(canvas);
    if (plan->has_false_syncs) {
        draw_false_syncs(canvas);
    }
    for (int i = 0; plan->data_kind != DATA_NONE && i < GRID_SIZE; i++) {
        canvas->y[i] += standard->white * data_level(plan, time_of(i));
    }
    if (plan->row != NO_PICTURE) {
        draw_picture(canvas, scene);
    }
    if (standard->colour == TV_SECAM) {
        modulate_secam(canvas);
    } else {
        modulate_quadrature(canvas);
    }
    const double chroma_gain = options->part == PART_Y ? 0 : options->gain * options->chroma;
    store(grid->y, canvas->y, options->part == PART_C ? 0 : options->gain);
    store(grid->u, canvas->u, chroma_gain);
    store(grid->v, canvas->v, chroma_gain);
    free(canvas);
}
