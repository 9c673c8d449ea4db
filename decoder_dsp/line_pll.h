/* The line PLL: where each line starts and how long it is, and whether there is video at all. */
#ifndef DECODER_DSP_LINE_PLL_H
#define DECODER_DSP_LINE_PLL_H

#include <stdbool.h>
#include <stdint.h>

/* A pulse up to this many samples from its place moves the line at once, as at a head switch. */
#define LINE_PLL_JUMP 256

enum line_pll_speed { LINE_PLL_SLOW, LINE_PLL_AUTO_SLOW, LINE_PLL_AUTO, LINE_PLL_FAST };

struct line_pll_settings {
    enum line_pll_speed speed;
    int miss_limit; /* lines without sync that mean loss of video */
};

/* Times are ADC samples in Q16. */
struct line_pll {
    int64_t start; /* of this line: predicted before an update, corrected by it */
    int64_t skip;  /* added once to the next start, to meet a signal just found */
    int32_t period;
    int32_t error; /* of this line's pulse */

    int64_t last_edge;
    int32_t last_interval;
    int32_t jitter; /* mean change from one interval to the next */
    int32_t lag;    /* mean error */
    int wandering;  /* lines for which the lag still keeps the loop fast */
    int steady;     /* pulses in a row at one interval */
    int settled;    /* lines since the last jump */
    int hits;       /* pulses followed since lock or loss */
    int misses;

    bool tracking; /* following a signal, or coasting through a short gap in it */
    bool has_video;
};

void line_pll_reset(struct line_pll *pll, int64_t start, int nominal_period);

/* Returns true if the pulse made the PLL take up a new signal. */
bool line_pll_on_pulse(struct line_pll *pll, const struct line_pll_settings *settings, int64_t edge,
                       int nominal_period);
void line_pll_on_miss(struct line_pll *pll, const struct line_pll_settings *settings,
                      int nominal_period);

/* Moves on to the next line. With neither call above before it, the PLL coasts. */
void line_pll_advance(struct line_pll *pll);

bool line_pll_locked(const struct line_pll *pll);

#endif
