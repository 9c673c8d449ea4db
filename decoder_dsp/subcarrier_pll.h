/*
 * The subcarrier oscillator and its lock to the burst, with the PAL switch. It runs on the ADC's
 * clock, so errors of the line PLL do not reach the hue.
 */
#ifndef DECODER_DSP_SUBCARRIER_PLL_H
#define DECODER_DSP_SUBCARRIER_PLL_H

#include "decoder_dsp/burst_meter.h"

struct subcarrier_settings {
    int loop_shift;      /* the loop gain is 2^-loop_shift once locked */
    int switch_patience; /* contrary bursts that it takes to turn the PAL switch over */
    uint32_t centihertz; /* 0 for the standard's own frequency */
};

struct subcarrier_pll {
    int64_t position; /* the time at which `phase` holds, in ADC samples as Q16 */
    uint32_t phase;
    int32_t offset; /* from the nominal frequency, in 256ths of its unit */

    uint32_t last_angle; /* of the last line's burst, from the -U axis */
    bool has_last_angle;
    int32_t mean_error;
    int32_t mean_swing; /* from line to line: 90 degrees in PAL, none in NTSC */
    int good_lines;
    int steady_lines;
    int lone_inversions;
    bool locked;

    bool v_inverted;
    int switch_confidence;

    int inverted_lines; /* bursts in a row that were half a turn out, and were not followed */
    int ended_stripe;   /* the length of such a run that ended on this line, or 0 */
};

void subcarrier_pll_reset(struct subcarrier_pll *pll);

/* Runs the oscillator on to this line. */
struct oscillator subcarrier_pll_advance(struct subcarrier_pll *pll,
                                         const struct subcarrier_settings *settings,
                                         enum standard standard, const struct line_timing *timing,
                                         const struct raster *raster);

/* Takes in this line's burst. Returns the correction made to the phase. */
uint32_t subcarrier_pll_correct(struct subcarrier_pll *pll,
                                const struct subcarrier_settings *settings, enum standard standard,
                                struct phasor burst, bool is_split, const struct raster *raster);

bool subcarrier_pll_unsteady(const struct subcarrier_pll *pll);

/* For a line with no burst to measure. */
void subcarrier_pll_coast(struct subcarrier_pll *pll);

/* The part of a burst that has the expected phase, which noise does not inflate. */
int subcarrier_pll_burst_amplitude(const struct subcarrier_pll *pll, enum standard standard,
                                   struct phasor burst);

#endif
