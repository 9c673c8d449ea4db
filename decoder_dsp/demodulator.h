/* Takes the chroma band down to baseband, and puts a chroma estimate back to leave luma. */
#ifndef DECODER_DSP_DEMODULATOR_H
#define DECODER_DSP_DEMODULATOR_H

#include "decoder_dsp/burst_meter.h"

/* One line of the comb's memory. Every array has its first sample at LINE_PAD. */
struct composite_line {
    LINE_ALIGNED int16_t pixels[LINE_SIZE]; /* composite, or C */
    int16_t y[LINE_SIZE];                   /* only with separate inputs */
    int16_t sin[LINE_SIZE];
    int16_t cos[LINE_SIZE];      /* with the PAL switch folded in */
    struct chroma_line band;     /* chroma, and the luma that shares its band */
    int16_t low[HALF_LINE_SIZE]; /* luma below the band */
    int band_peak;
    struct oscillator carrier;
    struct line_timing timing;
    bool v_inverted;
    bool is_red; /* SECAM */
};

/* Fills in sin, cos, band, band_peak and low for `count` pixels. */
void demodulate(struct composite_line *line, int count, enum lowpass bandwidth,
                const struct decoder_tables *tables);

/* luma = pixels less `chroma` on its carrier. `luma` points at its first sample. */
void subtract_chroma(int16_t *luma, const struct composite_line *line,
                     const struct chroma_line *chroma, int count, const struct kernels *kernels);

/* Kernels. The first fills in sin and cos, and multiplies the pixels by each. */
void mix_with_carrier(int16_t *u, int16_t *v, struct composite_line *line, int count,
                      const struct decoder_tables *tables);
void subtract_modulated(int16_t *luma, const struct composite_line *line, const int16_t *u,
                        const int16_t *v, int count);

/* The largest magnitude, as far as the longest line reaches. */
#define BAND_MAX ((MAX_PIXELS + LINE_OVERRUN) / 2)
int band_peak(const struct chroma_line *band);

#endif
