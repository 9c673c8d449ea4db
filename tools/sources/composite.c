#include "tools/sources/composite.h"

#include "tools/common/exact_math.h"
#include "tools/sources/source_kernels.h"

#include <stdlib.h>
#include <string.h>

_Static_assert(GRID_VOLT == ANALOG_VOLT, "grids are sent as they are");

enum {
    CACHE_SIZE = 4096, /* more than twice the kinds of line that any signal has */
    /* A tape's heads change over this many lines before vertical sync. */
    SWITCH_LINES = 6,
    HUM_HZ = 50,
    HUM_SAMPLES = 64,
    NOISE_BAND_HZ = 5000000,
};

#define TWO_TO_32 4294967296.0

struct cached_line {
    struct line_plan plan;
    struct line_grid *grid;
};

struct composite {
    struct source source;
    const struct tv_standard *standard;
    struct signal_options options;
    struct scene *scene;

    uint64_t grid_step;    /* per sample, in Q32 */
    uint64_t carrier_step; /* in 2^-64 turn */
    int32_t noise_scale;
    const struct source_kernels *kernels;
    struct composite_tables tables;
    struct cached_line cache[CACHE_SIZE];
};

static const struct line_grid *grid_for(struct composite *composite, int64_t line)
{
    struct line_plan plan = plan_line(composite->standard, &composite->options, line);
    if (plan.row > 0 && scene_rows_are_alike(composite->scene)) {
        plan.row = 0;
    }
    size_t slot = (size_t)(plan.row - NO_PICTURE) * 4 + plan.is_red;
    struct cached_line *entry = &composite->cache[slot];
    while (entry->grid != NULL && memcmp(&entry->plan, &plan, sizeof plan) != 0) {
        entry = &composite->cache[++slot % CACHE_SIZE];
    }
    if (entry->grid == NULL) {
        *entry = (struct cached_line){plan, allocate(1, sizeof(struct line_grid))};
        draw_line(entry->grid, &plan, composite->standard, &composite->options, composite->scene,
                  composite->kernels);
    }
    return entry->grid;
}

/* The grid from `position`, at the signal's rate: in place if that is the grid's, else in `room`.
 */
static const int16_t *read_grid(const struct composite *composite, int16_t *room,
                                const int16_t *grid, uint64_t position, int count)
{
    if (composite->grid_step == 1ULL << 32 && (uint32_t)position == 0) {
        return grid + GRID_MARGIN + (position >> 32);
    }
    composite->kernels->interpolate(room, grid + GRID_MARGIN, position, composite->grid_step, count,
                                    &composite->tables);
    return room;
}

/* SECAM restarts its carrier on every line, inverted on each third one and in alternate frames. */
static uint64_t carrier_phase(const struct composite *composite, int64_t sample, int64_t line,
                              uint64_t position)
{
    if (composite->standard->colour != TV_SECAM) {
        return (uint64_t)sample * composite->carrier_step;
    }
    const bool odd_frame = line / frame_lines(composite->standard, &composite->options) % 2 != 0;
    const uint64_t since_0h =
        (uint64_t)((wide_int)position * composite->carrier_step / composite->grid_step);
    return since_0h + ((line % 3 == 2) != odd_frame ? 1ULL << 63 : 0);
}

/* Makes the undisturbed signal from `sample`, at most to the end of its line. Returns how much. */
static int render_run(struct composite *composite, int64_t sample, int32_t *out, int count)
{
    const uint64_t length = (uint64_t)composite->standard->scan->samples << 32;
    const wide_int position = (wide_int)sample * composite->grid_step;
    const int64_t line = (int64_t)(position / length);
    const uint64_t in_line = (uint64_t)(position % length);
    const uint64_t left = (length - in_line + composite->grid_step - 1) / composite->grid_step;
    const int run = left < (uint64_t)count ? (int)left : count;
    const struct line_grid *const grid = grid_for(composite, line);
    int16_t room[3][GRID_SIZE];
    const struct baseband baseband = {
        .y = read_grid(composite, room[0], grid->y, in_line, run),
        .u = read_grid(composite, room[1], grid->u, in_line, run),
        .v = read_grid(composite, room[2], grid->v, in_line, run),
        .v_sign = composite->standard->colour == TV_PAL && line % 2 != 0 ? -1 : 1,
    };
    composite->kernels->modulate(out, &baseband, carrier_phase(composite, sample, line, in_line),
                                 composite->carrier_step, run, &composite->tables);
    return run;
}

/* Every second field is played late by the head switch. Shortens `count` to the next change. */
static int64_t head_delay(const struct composite *composite, int64_t sample, int *count)
{
    const struct tv_scan *const scan = composite->standard->scan;
    if (composite->options.head_switch == 0) {
        return 0;
    }
    const int64_t half_line = (int64_t)scan->samples << 31;
    const int64_t field = half_line * frame_lines(composite->standard, &composite->options);
    const int64_t early = half_line * (2 * SWITCH_LINES - scan->first_broad) + half_line / 2;
    const wide_int position = (wide_int)sample * composite->grid_step + early;
    const int64_t left =
        (field - (int64_t)(position % field) - 1) / (int64_t)composite->grid_step + 1;

    *count = left < *count ? (int)left : *count;
    return position / field % 2 != 0
               ? nearest(composite->options.head_switch * composite->options.rate)
               : 0;
}

static void disturb(const struct composite *composite, int64_t first, int32_t *samples, int count)
{
    const struct signal_options *const options = &composite->options;
    int hum = 0;
    for (int i = 0; options->hum != 0 && i < count; i++) {
        if (i == 0 || (first + i) % HUM_SAMPLES == 0) {
            const int64_t held = (first + i) - (first + i) % HUM_SAMPLES;
            hum = (int)nearest(options->hum * ANALOG_VOLT *
                               sin_turns((double)held * HUM_HZ / options->rate));
        }
        samples[i] += hum;
    }
    if (composite->noise_scale != 0) {
        composite->kernels->add_noise(samples, (uint64_t)first + ((uint64_t)options->seed << 40),
                                      composite->noise_scale, count);
    }
}

static void read_samples(struct analog_source *source, int64_t first, int16_t *samples, int count)
{
    struct composite *const composite = (struct composite *)source;
    const int offset = (int)nearest(composite->options.offset * ANALOG_VOLT);
    for (int done = 0; done < count;) {
        int32_t levels[GRID_SIZE];
        int run = count - done < GRID_SIZE ? count - done : GRID_SIZE;
        const int64_t delay = head_delay(composite, first + done, &run);
        run = render_run(composite, first + done - delay, levels, run);
        disturb(composite, first + done, levels, run);
        composite->kernels->saturate(samples + done, levels, offset, run);
        done += run;
    }
}

static void destroy(struct source *source)
{
    struct composite *const composite = (struct composite *)source;
    for (size_t i = 0; i < CACHE_SIZE; i++) {
        free(composite->cache[i].grid);
    }
    scene_destroy(composite->scene);
    free(composite);
}

static void make_tables(struct composite_tables *tables)
{
    enum { TURN = 1 << CARRIER_BITS, PHASES = 1 << GRID_PHASE_BITS };
    for (int i = 0; i < TURN; i++) {
        tables->carrier[i][0] = (int16_t)nearest(16384 * sin_turns((i + 0.5) / TURN));
        tables->carrier[(i + TURN * 3 / 4) % TURN][1] = tables->carrier[i][0];
    }
    for (int phase = 0; phase < PHASES; phase++) {
        double weights[GRID_TAPS];
        double total = 0;
        for (int k = 0; k < GRID_TAPS; k++) {
            weights[k] =
                windowed_sinc(k + 1 - GRID_TAPS / 2.0 - (double)phase / PHASES, GRID_TAPS / 2.0);
            total += weights[k];
        }
        for (int k = 0; k < GRID_TAPS; k++) {
            tables->taps[phase][k] = (int16_t)nearest(16384 * weights[k] / total);
        }
    }
}

/* The noise is white. The ratio is that of white to the part of it within the video band. */
static int32_t noise_scale_for(const struct tv_standard *standard,
                               const struct signal_options *options)
{
    const double rms_of_sum = 37837;
    const double widening = options->rate / 2 / NOISE_BAND_HZ;
    double root = widening;
    for (int i = 0; i < 8; i++) {
        root = (root + widening / root) / 2;
    }
    const double rms =
        standard->white * ANALOG_VOLT * exponential(-0.11512925 * options->snr) * root;
    return options->snr == NO_NOISE ? 0 : (int32_t)nearest(rms / rms_of_sum * (1 << 24));
}

struct source *composite_create(const struct tv_standard *standard,
                                const struct signal_options *options, struct scene *scene)
{
    struct composite *const composite = allocate(1, sizeof *composite);
    const double carrier = (standard->carrier_hz + options->subcarrier_error) / options->rate;

    composite->source =
        (struct source){.analog = {nearest(options->rate), read_samples}, .destroy = destroy};
    composite->standard = standard;
    composite->options = *options;
    composite->scene = scene;
    composite->grid_step =
        (uint64_t)nearest(27e6 * (1 + options->line_rate_error) / options->rate * TWO_TO_32);
    composite->carrier_step = (uint64_t)(carrier * TWO_TO_32 * TWO_TO_32);
    composite->noise_scale = noise_scale_for(standard, options);
    composite->kernels = source_kernels_choose();
    make_tables(&composite->tables);
    return &composite->source;
}
