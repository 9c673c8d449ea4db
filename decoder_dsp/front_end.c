#include "decoder_dsp/front_end.h"

#include "decoder_dsp/anti_alias.h"
#include "decoder_dsp/fixed.h"
#include "decoder_dsp/resampler.h"

#include <string.h>

enum {
    /* Samples kept before the predicted line and awaited after it. */
    HISTORY = LINE_PLL_JUMP + 64,
    LOOKAHEAD = LINE_PLL_JUMP + 384,
    WINDOW_MAX = 3072,
    /* Equalising and broad pulses stand in for line sync for this long. */
    VERTICAL_INTERVAL_LINES = 12,
    /* A sync pulse must span this many ADC codes. */
    MIN_SYNC_CODES = 2,
};

/* One line's view of the input: x[0] is the sample at or before its predicted start. */
struct window {
    const int16_t *x;
    int64_t origin;
    int period;
    bool is_flat;
};

void front_end_reset(struct front_end *front, int64_t now, const struct raster *raster)
{
    memset(front, 0, sizeof *front);
    front->count = HISTORY + ANTI_ALIAS_REACH;
    front->first = now - front->count;
    line_pll_reset(&front->pll, now * Q16_ONE, 2 * raster->pixels);
    vertical_reset(&front->vertical, raster->half_lines);
    clamp_agc_reset(&front->levels);
}

int64_t front_end_due(const struct front_end *front)
{
    return (front->pll.start >> 16) + (front->pll.period >> 16) + LOOKAHEAD + ANTI_ALIAS_REACH;
}

int64_t front_end_fed(const struct front_end *front)
{
    return front->first + front->count;
}

int16_t *front_end_feed(struct front_end *front, int count)
{
    int16_t *const space = front->samples + front->count;
    front->count += count;
    return space;
}

int16_t *front_end_feed_chroma(struct front_end *front, int count)
{
    return front->chroma_samples + front->count - count;
}

static void discard_old_samples(struct front_end *front, bool is_separate)
{
    const int64_t keep_from = (front->pll.start >> 16) - HISTORY - ANTI_ALIAS_REACH;
    const int gone = (int)clamp_i64(keep_from - front->first, 0, front->count);
    front->count -= gone;
    front->first += gone;
    memmove(front->samples, front->samples + gone, (size_t)front->count * sizeof(int16_t));
    front->filtered_count = max_int(front->filtered_count - gone, 0);
    memmove(front->filtered, front->filtered + gone,
            (size_t)front->filtered_count * sizeof(int16_t));
    if (is_separate) {
        memmove(front->chroma_samples, front->chroma_samples + gone,
                (size_t)front->count * sizeof(int16_t));
    }
}

/* An idle input is common, and filters would only repeat its level. */
static bool is_flat(const int16_t *samples, int count)
{
    return memcmp(samples, samples + 1, (size_t)(count - 1) * sizeof *samples) == 0;
}

/* Windows overlap, so only the end of one is new to the filter. */
static struct window open_window(struct front_end *front, bool filter,
                                 const struct kernels *kernels)
{
    struct window window = {.origin = front->pll.start >> 16, .period = front->pll.period >> 16};
    const int origin = (int)(window.origin - front->first);
    const int first = origin - HISTORY;
    const int end = origin + window.period + LOOKAHEAD;

    window.x = front->samples + origin;
    window.is_flat =
        is_flat(front->samples + first - ANTI_ALIAS_REACH, end - first + 2 * ANTI_ALIAS_REACH);
    if (filter && !window.is_flat) {
        const int from = max_int(first, front->filtered_count);
        kernels->anti_alias(front->filtered + from, front->samples + from, end - from);
        front->filtered_count = end;
        window.x = front->filtered + origin;
    }
    return window;
}

static int start_in(const struct window *window, const struct front_end *front)
{
    return (int)((front->pll.start >> 16) - window->origin);
}

static bool find_pulse(const struct front_end *front, const struct front_end_settings *settings,
                       const struct window *window, struct sync_pulse *pulse)
{
    const int64_t codes = (int64_t)MIN_SYNC_CODES << (24 + LEVEL_BITS);
    const struct sync_slicer slicer = {
        .period = window->period,
        .slice_eighths = settings->slice_eighths,
        .min_amplitude = (int)(codes / max_int(front->levels.gain, 1)),
    };
    if (window->is_flat) {
        return false;
    }
    return (front->pll.tracking && sync_measure(window->x, 0, &slicer, pulse)) ||
           sync_search(window->x, SYNC_REACH - LINE_PLL_JUMP, &slicer, pulse);
}

static bool in_vertical_interval(const struct front_end *front, const struct window *window)
{
    if (!front->pll.tracking || front->lines_without_pulse > VERTICAL_INTERVAL_LINES) {
        return false;
    }
    return sync_is_low(window->x, 0, &front->last_pulse) ||
           (front->vertical.locked && vertical_near_sync(&front->vertical, 4, 7));
}

static void note_pulse(struct front_end *front, const struct sync_pulse *pulse)
{
    const int noise = (int)((int64_t)pulse->noise * Q16_ONE / pulse->amplitude);
    front->noise += round_shift(noise - front->noise, 6);
    front->next_jump = max_int(front->next_jump, abs_int(front->pll.error) >> 16);
    front->last_pulse = *pulse;
    front->lines_without_pulse = 0;
}

/* Returns true if this line starts with a line sync pulse that the PLL has followed. */
static bool track_line(struct front_end *front, const struct front_end_settings *settings,
                       const struct raster *raster, const struct window *window)
{
    struct line_pll *const pll = &front->pll;
    struct sync_pulse pulse;

    front->lines_without_pulse = min_int(front->lines_without_pulse + 1, 1000);
    if (!find_pulse(front, settings, window, &pulse)) {
        if (!in_vertical_interval(front, window)) {
            line_pll_on_miss(pll, &settings->pll, 2 * raster->pixels);
        }
        return false;
    }
    if (line_pll_on_pulse(pll, &settings->pll, window->origin * Q16_ONE + pulse.edge,
                          2 * raster->pixels)) {
        vertical_unlock(&front->vertical, 0);
        front->last_pulse = pulse;
        front->lines_without_pulse = 0;
        return false;
    }
    if (!pll->tracking || pll->misses > 0) {
        return false;
    }
    note_pulse(front, &pulse);
    return true;
}

static void track_field(struct front_end *front, const struct front_end_settings *settings,
                        const struct raster *raster, const struct window *window)
{
    bool broad[2] = {false, false};
    if (front->pll.has_video) {
        const int start = start_in(window, front);
        broad[0] = sync_is_broad(window->x, start, &front->last_pulse);
        broad[1] = sync_is_broad(window->x, start + window->period / 2, &front->last_pulse);
    }
    if (!front->pll.tracking) {
        vertical_unlock(&front->vertical, raster->half_lines);
    }
    vertical_add_line(&front->vertical, &settings->vertical, broad);
    if (vertical_position(&front->vertical, 2).row == 0) {
        agc_end_field(&front->levels);
        front->jump = front->next_jump;
        front->next_jump = 0;
    }
}

static void clamp_on_pulse(struct front_end *front, const struct level_settings *settings,
                           const struct window *window, int32_t step)
{
    const bool on_tip = settings->clamp_mode == CLAMP_SYNC_TIP ||
                        (settings->clamp_mode == CLAMP_AUTO && !line_pll_locked(&front->pll));
    if (on_tip) {
        clamp_measure(&front->levels,
                      front->last_pulse.tip + clamp_tip_depth(&front->levels, settings));
        return;
    }
    const int16_t *const line = window->x + start_in(window, front);
    clamp_measure(&front->levels, sync_level(line, (settings->clamp_from * step) >> 16,
                                             (settings->clamp_to * step) >> 16));
}

static void track_levels(struct front_end *front, const struct level_settings *settings,
                         const struct window *window, const struct line_timing *timing,
                         bool has_pulse, const struct kernels *kernels)
{
    struct clamp_agc *const levels = &front->levels;
    if (settings->clamp_mode == CLAMP_OFF) {
        clamp_float(levels, 0);
    } else if (front->pll.has_video) {
        clamp_coast(levels);
        if (has_pulse) {
            clamp_on_pulse(front, settings, window, timing->step);
        }
    } else {
        clamp_float(levels, sync_level(window->x, 0, window->period / 4));
    }
    if (timing->has_picture_place) {
        agc_measure(
            levels, front->last_pulse.amplitude,
            kernels->sync_peak_level(window->x + start_in(window, front), 0, window->period));
    }
    agc_adjust(levels, settings, front->pll.has_video);
}

/* `line` points at the sample at or before the line's start. */
static void make_pixels(const int16_t *line, const struct clamp_agc *levels, int blanking_code,
                        const struct line_timing *timing, const struct decoder_tables *tables,
                        int16_t *pixels, int count)
{
    LINE_ALIGNED int16_t codes[WINDOW_MAX];
    const int samples = ((count * timing->step) >> 16) + 2 * RESAMPLER_REACH;
    tables->kernels->adc_convert(codes, line - RESAMPLER_REACH, samples, levels, blanking_code);

    if (is_flat(codes, samples)) {
        for (int i = 0; i < count; i++) {
            pixels[i] = codes[0];
        }
        return;
    }
    tables->kernels->resample_line(pixels, codes + RESAMPLER_REACH, count,
                                   (int32_t)(timing->start % Q16_ONE), timing->step, tables);
}

/* Chroma is clamped to the middle of the ADC's range, during sync. */
static void make_chroma(const struct front_end *front, const struct front_end_settings *settings,
                        const struct line_timing *timing, const struct decoder_tables *tables,
                        int16_t *chroma, int count)
{
    enum { MIDDLE_CODE = 512, CLAMP_FROM = 32, CLAMP_TO = 96 };
    const int16_t *const line = front->chroma_samples + ((timing->start >> 16) - front->first);
    const struct clamp_agc levels = {.blanking = sync_level(line, CLAMP_FROM, CLAMP_TO),
                                     .gain = settings->levels.manual ? settings->chroma_gain
                                                                     : front->levels.gain};
    make_pixels(line, &levels, MIDDLE_CODE, timing, tables, chroma, count);
    for (int i = 0; i < count; i++) {
        chroma[i] -= (MIDDLE_CODE - BLANKING_CODE) * UNITS_PER_CODE;
    }
}

static int64_t sampled_start(const struct sampling *sampling, int64_t start)
{
    const int64_t past_grid = (start - sampling->grid) & (2 * Q16_ONE - 1);
    return sampling->is_on_grid && start > past_grid ? start - past_grid : start;
}

struct line_timing front_end_line(struct front_end *front,
                                  const struct front_end_settings *settings,
                                  const struct raster *raster, const struct decoder_tables *tables,
                                  int16_t *pixels, int16_t *chroma)
{
    const struct window window = open_window(front, settings->anti_alias, tables->kernels);
    const bool has_pulse = track_line(front, settings, raster, &window);

    /* A new period takes effect gradually enough for the line to fit the samples at hand. */
    const int32_t period = min_int(front->pll.period, (window.period + 200) * Q16_ONE);
    const struct line_timing timing = {
        .start = sampled_start(&settings->sampling, front->pll.start),
        .step = settings->sampling.is_fixed ? 2 * Q16_ONE
                                            : (period + raster->pixels / 2) / raster->pixels,
        .has_burst_place = has_pulse && !vertical_near_sync(&front->vertical, 6, 10),
        .has_picture_place = has_pulse && !vertical_near_sync(&front->vertical, 6, 24),
    };
    track_field(front, settings, raster, &window);
    track_levels(front, &settings->levels, &window, &timing, has_pulse, tables->kernels);
    make_pixels(window.x + ((timing.start >> 16) - window.origin), &front->levels,
                settings->levels.blanking_code, &timing, tables, pixels,
                raster->pixels + LINE_OVERRUN);
    if (settings->is_separate) {
        make_chroma(front, settings, &timing, tables, chroma, raster->pixels + LINE_OVERRUN);
    }

    line_pll_advance(&front->pll);
    discard_old_samples(front, settings->is_separate);
    return timing;
}
