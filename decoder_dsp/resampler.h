/* Decimates ADC samples by about two onto the line-locked pixel grid, at sub-sample positions. */
#ifndef DECODER_DSP_RESAMPLER_H
#define DECODER_DSP_RESAMPLER_H

#include "decoder_dsp/tables.h"

#define RESAMPLER_REACH (RESAMPLER_TAPS / 2 + 1)

/* Pixel i is taken at in[(position + i * step) / 2^16]. Reads RESAMPLER_REACH either side.
 * Within the ADC's range nothing overflows. */
void resample_line(int16_t *out, const int16_t *in, int count, int32_t position, int32_t step,
                   const struct decoder_tables *tables);

#endif
