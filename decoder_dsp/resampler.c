#include "decoder_dsp/resampler.h"

#include "decoder_dsp/fixed.h"

void resample_line(int16_t *restrict out, const int16_t *in, int count, int32_t position,
                   int32_t step, const struct decoder_tables *tables)
{
    const int16_t *const first = in - (RESAMPLER_TAPS / 2 - 1);
    for (int i = 0; i < count; i++) {
        const int at = round_shift(position + i * step, 16 - RESAMPLER_PHASE_BITS);
        const int phase = at & ((1 << RESAMPLER_PHASE_BITS) - 1);
        out[i] = (int16_t)fir_dot(first + (at >> RESAMPLER_PHASE_BITS), tables->resampler[phase],
                                  RESAMPLER_TAPS);
    }
}
