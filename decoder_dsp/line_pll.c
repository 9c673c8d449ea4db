#include "decoder_dsp/line_pll.h"

#include "decoder_dsp/fixed.h"

enum {
    RANGE_PER_MILLE = 62,
    STEADY_TOLERANCE = 8 * Q16_ONE,
    STEADY_TO_ACQUIRE = 3,
    HITS_FOR_VIDEO = 8,
    HITS_FOR_LOCK = 48,
    COAST_LINES = 32,
    WANDER_LINES = 2000,
    COUNT_LIMIT = 1 << 20,
};

void line_pll_reset(struct line_pll *pll, int64_t start, int nominal_period)
{
    *pll = (struct line_pll){.start = start, .period = nominal_period * Q16_ONE};
}

static int32_t limit_period(int64_t period, int nominal_period)
{
    const int64_t nominal = (int64_t)nominal_period * Q16_ONE * 1000;
    return (int32_t)clamp_i64(period, nominal / (1000 + RANGE_PER_MILLE),
                              nominal / (1000 - RANGE_PER_MILLE));
}

static void measure_interval(struct line_pll *pll, int64_t edge, int nominal_period)
{
    const int32_t interval = limit_period(edge - pll->last_edge, nominal_period);
    const bool in_range = interval == edge - pll->last_edge;
    const int32_t change = abs_int(interval - pll->last_interval);

    if (in_range && change < STEADY_TOLERANCE) {
        pll->steady = min_int(pll->steady + 1, COUNT_LIMIT);
        pll->jitter += (change - pll->jitter) / 32;
    } else {
        pll->steady = 0;
    }
    pll->last_edge = edge;
    pll->last_interval = in_range ? interval : 0;
}

/* The loop gain is 2^-shift: high after a jump, then as low as the signal's jitter asks. */
static int loop_shift(const struct line_pll *pll, enum line_pll_speed speed)
{
    int lowest_gain = 1;
    if (speed == LINE_PLL_SLOW) {
        lowest_gain = 5;
    } else if (speed != LINE_PLL_FAST && pll->wandering == 0) {
        lowest_gain = 1 + (speed == LINE_PLL_AUTO_SLOW) + (pll->jitter > Q16_ONE / 16) +
                      (pll->jitter > Q16_ONE / 4) + (pll->jitter > Q16_ONE * 3 / 4);
    }
    int shift = 1;
    while (shift < lowest_gain && pll->settled > 4 << shift) {
        shift++;
    }
    return shift;
}

/* Noise leaves no mean error. A disc's or a tape's changing speed does, and needs a fast loop. */
static void watch_lag(struct line_pll *pll)
{
    pll->lag += (pll->error - pll->lag) / 16;
    pll->wandering = max_int(pll->wandering - 1, 0);
    if (pll->settled > HITS_FOR_LOCK && abs_int(pll->lag) > pll->jitter / 2 + Q16_ONE / 2) {
        pll->wandering = WANDER_LINES;
    }
}

static void follow(struct line_pll *pll, enum line_pll_speed speed, int nominal_period)
{
    if (abs_int(pll->error) > 4 * pll->jitter + 3 * Q16_ONE) {
        /* One jump is a step in phase. Jumps at a steady interval are a step in rate. */
        if (pll->settled == 0 && pll->steady > 0) {
            pll->period = pll->last_interval;
        }
        pll->start += pll->error;
        pll->settled = 0;
        return;
    }
    watch_lag(pll);
    const int shift = loop_shift(pll, speed);
    pll->start += round_shift(pll->error, shift);
    pll->period =
        limit_period((int64_t)pll->period + round_shift(pll->error, 2 * shift + 2), nominal_period);
    pll->settled = min_int(pll->settled + 1, COUNT_LIMIT);
}

static void acquire(struct line_pll *pll)
{
    pll->period = pll->last_interval;
    pll->skip = pll->error;
    pll->settled = 0;
    pll->hits = 0;
    pll->misses = 0;
    pll->tracking = true;
}

bool line_pll_on_pulse(struct line_pll *pll, const struct line_pll_settings *settings, int64_t edge,
                       int nominal_period)
{
    measure_interval(pll, edge, nominal_period);
    pll->error = (int32_t)(edge - pll->start);

    const bool near = abs_int(pll->error) <= LINE_PLL_JUMP * Q16_ONE;
    const bool too_many_jumps = pll->settled == 0 && pll->last_interval == 0 && pll->hits > 0;
    if (pll->tracking && near && !too_many_jumps) {
        follow(pll, settings->speed, nominal_period);
        pll->misses = 0;
        pll->hits = min_int(pll->hits + 1, COUNT_LIMIT);
        pll->has_video = pll->has_video || pll->hits >= HITS_FOR_VIDEO;
        return false;
    }
    if (pll->steady >= STEADY_TO_ACQUIRE) {
        acquire(pll);
        return true;
    }
    /* Stray pulses get as long as it takes to prove themselves before video is called lost. */
    const struct line_pll_settings patient = {settings->speed,
                                              settings->miss_limit + STEADY_TO_ACQUIRE + 2};
    line_pll_on_miss(pll, &patient, nominal_period);
    return false;
}

void line_pll_on_miss(struct line_pll *pll, const struct line_pll_settings *settings,
                      int nominal_period)
{
    pll->misses = min_int(pll->misses + 1, COUNT_LIMIT);
    if (pll->misses >= settings->miss_limit) {
        pll->has_video = false;
        pll->hits = 0;
    }
    if (pll->misses >= COAST_LINES) {
        pll->tracking = false;
    }
    if (!pll->tracking) {
        pll->period = nominal_period * Q16_ONE;
    }
}

void line_pll_advance(struct line_pll *pll)
{
    pll->start += pll->period + pll->skip;
    pll->skip = 0;
    pll->error = 0;
}

bool line_pll_locked(const struct line_pll *pll)
{
    return pll->has_video && pll->hits >= HITS_FOR_LOCK;
}
