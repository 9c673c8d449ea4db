#include "decoder_dsp/audio_filter.h"

#include "decoder_dsp/fir.h"
#include "decoder_dsp/fixed.h"

void audio_taps_init(struct audio_taps *taps)
{
    fir_design(taps->at, AUDIO_FILTER_TAPS, Q16_ONE * 455 / (1000 * AUDIO_OVERSAMPLING), 0);
}

void audio_filter_push(struct audio_filter *filter, int16_t sample)
{
    filter->history[filter->oldest] = sample;
    filter->history[filter->oldest + AUDIO_FILTER_TAPS] = sample;
    filter->oldest = (filter->oldest + 1) % AUDIO_FILTER_TAPS;
}

int16_t audio_filter_output(const struct audio_filter *filter, const struct audio_taps *taps,
                            int gain_bits)
{
    const int16_t *const samples = filter->history + filter->oldest;
    int sum = 0;
    for (int k = 0; k < AUDIO_FILTER_TAPS; k++) {
        sum += samples[k] * taps->at[k];
    }
    return saturate16(round_shift(sum, FIR_BITS - gain_bits));
}
