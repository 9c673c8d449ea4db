/* From line-locked composite lines to luma and chroma: walks the colour stages and the comb. */
#ifndef DECODER_DSP_COLOUR_DECODER_H
#define DECODER_DSP_COLOUR_DECODER_H

#include "decoder_dsp/chroma.h"
#include "decoder_dsp/colour_control.h"
#include "decoder_dsp/comb.h"
#include "decoder_dsp/luma.h"
#include "decoder_dsp/subcarrier_pll.h"

struct colour_settings {
    enum setup setup;
    bool monochrome; /* all of the signal is luma */
    bool use_comb;
    bool wide_band;
    bool bypass_without_burst; /* leave a monochrome signal's luma unfiltered */
    struct subcarrier_settings subcarrier;
    struct colour_control_settings control;
    struct comb_settings comb;
    struct luma_settings luma;
    struct chroma_settings chroma;
};

struct colour_decoder {
    struct composite_line lines[COMB_LINES];
    int newest;
    struct burst_meter meter;
    struct subcarrier_pll pll;
    struct colour_control control;
    LINE_ALIGNED struct chroma_line delayed; /* the PAL delay line, or SECAM's other component */
    int16_t delayed_luma[LINE_SIZE];
    bool can_comb;
    bool idle; /* there is no video, so nothing was demodulated */
};

/* What stays the same while one line is decoded. */
struct colour_context {
    const struct colour_settings *settings;
    const struct raster *raster;
    const struct decoder_tables *tables;
    enum standard standard;
    bool is_separate; /* Y and C come on two inputs */
};

void colour_decoder_reset(struct colour_decoder *colour);

/* Drops the lock to the subcarrier, for a new signal or standard. */
void colour_decoder_unlock(struct colour_decoder *colour);

/* Where the next line's pixels go. Follow with colour_decoder_add_line(). */
struct composite_line *colour_decoder_next_line(struct colour_decoder *colour);
void colour_decoder_add_line(struct colour_decoder *colour, const struct colour_context *context,
                             const struct line_timing *timing, bool has_video);

bool colour_decoder_locked(const struct colour_decoder *colour, enum standard standard);

/* The line added two lines ago, as it came: composite, or Y. */
const int16_t *colour_decoder_raw_line(const struct colour_decoder *colour, bool is_separate);

/* Decodes the line added two lines ago, in picture units. `luma` points at its first sample. */
void colour_decoder_output(struct colour_decoder *colour, const struct colour_context *context,
                           int16_t *luma, struct chroma_line *chroma);

#endif
