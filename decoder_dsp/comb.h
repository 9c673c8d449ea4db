/*
 * The adaptive 4H comb.
 *
 * It works on demodulated lines. There chroma stands still from line to line, while the luma that
 * shares its band turns with the subcarrier: half a turn per line in NTSC, a quarter in PAL. The
 * mean of two lines half a turn apart is therefore chroma alone.
 */
#ifndef DECODER_DSP_COMB_H
#define DECODER_DSP_COMB_H

#include "decoder_dsp/demodulator.h"

#define COMB_LINES 5
#define COMB_CENTRE 2

struct comb_settings {
    bool fixed;          /* always take both neighbours equally */
    int notch_threshold; /* 0 to 15: how clear a one-line colour must be to be taken uncombed */
    int edge_threshold;  /* 0 to 15: how large a vertical edge must be to turn the comb away */
};

/* `lines` run from the oldest to the newest. */
struct comb_input {
    const struct composite_line *lines[COMB_LINES];
    bool is_pal;
    int count; /* chroma samples */
};

/* How many lines apart the comb can work at this line rate: 1, 2, or 0 if it cannot. */
int comb_distance(const struct comb_input *input);

/* Which way luma turns from the centre line to the next, through the PAL switch: 1 or -1. */
int comb_luma_turn(const struct comb_input *input);

/* Estimates the centre line's chroma, and clears its margins. */
void comb_separate(struct chroma_line *chroma, const struct comb_input *input, int distance,
                   const struct comb_settings *settings);

#endif
