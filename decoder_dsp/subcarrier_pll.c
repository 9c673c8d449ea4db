#include "decoder_dsp/subcarrier_pll.h"

#include "decoder_dsp/fixed.h"

enum {
    PULL_RANGE_CENTIHERTZ = 80000,
    LINES_TO_LOCK = 64,
    LOCKED_ERROR = 25 * DEGREE,
    JUMP_ERROR = 12 * DEGREE,
    PAL_SWING = 45 * DEGREE,
    STRIPE_ERROR = 150 * DEGREE,
    LONGEST_STRIPE = 5,
    LINES_TO_TRUST = 4, /* stripes come too often to wait for lock */
};

void subcarrier_pll_reset(struct subcarrier_pll *pll)
{
    *pll = (struct subcarrier_pll){
        .position = pll->position, .phase = pll->phase, .mean_error = 2 * LOCKED_ERROR};
}

struct oscillator subcarrier_pll_advance(struct subcarrier_pll *pll,
                                         const struct subcarrier_settings *settings,
                                         enum standard standard, const struct line_timing *timing,
                                         const struct raster *raster)
{
    const struct standard_info *const info = standard_info(standard);
    const uint32_t centihertz =
        settings->centihertz != 0 ? settings->centihertz : info->carrier_centihertz;
    const uint32_t frequency = raster_frequency(raster, centihertz) + (uint32_t)(pll->offset / 256);

    pll->phase += (uint32_t)(((uint64_t)(timing->start - pll->position) * frequency) >> 16);
    pll->position = timing->start;
    pll->v_inverted = info->system == SYSTEM_PAL && !pll->v_inverted;
    return oscillator_for(pll->phase, frequency, timing);
}

/* The burst leads -U by 45 degrees on lines whose V is inverted. */
static void follow_switch(struct subcarrier_pll *pll, int patience, int32_t swing)
{
    if ((swing > 0) == pll->v_inverted) {
        pll->switch_confidence = min_int(pll->switch_confidence + 1, patience);
    } else if (--pll->switch_confidence < 0) {
        pll->switch_confidence = 0;
        pll->v_inverted = !pll->v_inverted;
    }
}

static int32_t magnitude_of(int32_t angle)
{
    return (int32_t)clamp_i64(abs_i64(angle), 0, INT32_MAX);
}

static void judge_lock(struct subcarrier_pll *pll, bool is_pal, int32_t error, bool in_range)
{
    pll->mean_error += (magnitude_of(error) - pll->mean_error) / 32;
    pll->steady_lines =
        magnitude_of(error) < LOCKED_ERROR ? min_int(pll->steady_lines + 1, LINES_TO_TRUST) : 0;
    const bool right_system = (pll->mean_swing > PAL_SWING) == is_pal;
    const bool good = in_range && right_system && pll->mean_error < LOCKED_ERROR;

    pll->good_lines = clamp_int(pll->good_lines + (good ? 1 : -2), 0, LINES_TO_LOCK);
    pll->locked = pll->good_lines == LINES_TO_LOCK || (pll->locked && pll->good_lines > 0);
}

/* Returns false if the signal lies beyond the oscillator's range. */
static bool steer_frequency(struct subcarrier_pll *pll, int32_t error, int shift,
                            const struct raster *raster)
{
    const int64_t range = (int64_t)raster_frequency(raster, PULL_RANGE_CENTIHERTZ) * 256;
    const int64_t per_sample = (int64_t)error * 128 / raster->pixels;
    pll->offset =
        (int32_t)clamp_i64(pll->offset + round_shift64(per_sample, 2 * shift + 2), -range, range);
    return abs_i64(pll->offset) < range - range / 16;
}

/* Copy protection inverts all or part of the burst for a few lines, and hopes that the oscillator
 * follows. */
static bool is_stripe(struct subcarrier_pll *pll, int32_t error, bool is_split)
{
    const bool is_on_phase = pll->locked || pll->steady_lines == LINES_TO_TRUST;
    const bool is_opposite = is_split || magnitude_of(error) > STRIPE_ERROR;

    /* Every other line inverted is no stripe: it is what a wrong PAL switch looks like. */
    if (!is_opposite) {
        pll->lone_inversions = pll->inverted_lines == 1 ? pll->lone_inversions + 1 : 0;
    }
    const bool inverted = is_on_phase && is_opposite && pll->lone_inversions < 2;
    pll->ended_stripe = inverted || pll->inverted_lines > LONGEST_STRIPE ? 0 : pll->inverted_lines;
    pll->inverted_lines = inverted ? pll->inverted_lines + 1 : 0;
    return inverted && pll->inverted_lines <= LONGEST_STRIPE;
}

static int32_t phase_error(const struct subcarrier_pll *pll, bool is_pal, uint32_t angle)
{
    const int32_t expected = pll->v_inverted ? PAL_SWING : -PAL_SWING;
    return (int32_t)(angle - (is_pal ? (uint32_t)expected : 0));
}

bool subcarrier_pll_unsteady(const struct subcarrier_pll *pll)
{
    return pll->mean_error > LOCKED_ERROR / 2;
}

uint32_t subcarrier_pll_correct(struct subcarrier_pll *pll,
                                const struct subcarrier_settings *settings, enum standard standard,
                                struct phasor burst, bool is_split, const struct raster *raster)
{
    const bool is_pal = standard_info(standard)->system == SYSTEM_PAL;
    const uint32_t angle = fixed_atan2(burst.v, burst.u) - HALF_TURN;
    const int32_t swing = (int32_t)(angle - pll->last_angle);

    if (is_stripe(pll, phase_error(pll, is_pal, angle), is_split)) {
        pll->has_last_angle = false;
        return 0;
    }
    if (pll->has_last_angle) {
        const int32_t alternating = pll->v_inverted || !is_pal ? swing : (int32_t)(0U - swing);
        pll->mean_swing +=
            ((is_pal ? alternating : magnitude_of(swing)) / 32) - pll->mean_swing / 32;
        if (is_pal) {
            follow_switch(pll, settings->switch_patience, swing);
        }
    }
    const int32_t error = phase_error(pll, is_pal, angle);

    /* A lone large error is a step in time, as at a head switch or the seam of a loop. */
    const bool jumped = pll->locked && magnitude_of(error) / 4 > pll->mean_error + JUMP_ERROR / 4;
    const int shift = pll->locked ? settings->loop_shift : 1;
    const int32_t correction = jumped ? error : error / (1 << shift);
    judge_lock(pll, is_pal, error, steer_frequency(pll, jumped ? 0 : error, shift, raster));

    pll->phase += (uint32_t)correction;
    pll->last_angle = angle - (uint32_t)correction;
    pll->has_last_angle = true;
    return (uint32_t)correction;
}

void subcarrier_pll_coast(struct subcarrier_pll *pll)
{
    pll->has_last_angle = false;
    pll->ended_stripe = 0;
}

int subcarrier_pll_burst_amplitude(const struct subcarrier_pll *pll, enum standard standard,
                                   struct phasor burst)
{
    const int root_half_q15 = 23170;
    if (standard_info(standard)->system != SYSTEM_PAL) {
        return -burst.u;
    }
    return round_shift(((pll->v_inverted ? -burst.v : burst.v) - burst.u) * root_half_q15, 15);
}
