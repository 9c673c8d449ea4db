/* Low-pass design and the FIR kernels that several stages use. Taps are Q14. */
#ifndef DECODER_DSP_FIR_H
#define DECODER_DSP_FIR_H

#include "decoder_dsp/dot_product.h"

#define FIR_BITS 14
#define FIR_TAPS 32
#define FIR_MAX_DESIGN_TAPS 1024

/*
 * A windowed sinc with a gain of exactly one at DC. `cutoff` is the -6 dB frequency as a Q16
 * fraction of the sample rate. The centre lies `delay` (Q16, below one) after tap count/2 - 1.
 */
void fir_design(int16_t *taps, int count, int cutoff, int delay);

/* Filters with FIR_TAPS taps, keeping every `stride`th result. Reads 15 back and 16 ahead. */
void fir_filter(int16_t *out, const int16_t *in, int count, int stride, const int16_t *taps);

/* A 7-tap triangle. Reads 3 either side. */
void fir_smooth(int16_t *out, const int16_t *in, int count);

/* Doubles the rate, making 2 * count samples. Reads 3 back and 4 ahead. */
void fir_upsample(int16_t *out, const int16_t *in, int count);

static inline int fir_dot(const int16_t *in, const int16_t *taps, int count)
{
    return (dot_product(in, taps, count) + (1 << (FIR_BITS - 1))) >> FIR_BITS;
}

#endif
