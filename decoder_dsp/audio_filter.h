/* The low-pass between an oversampling audio converter and the sample rate, in either direction. */
#ifndef DECODER_DSP_AUDIO_FILTER_H
#define DECODER_DSP_AUDIO_FILTER_H

#include <stdint.h>

#define AUDIO_OVERSAMPLING 8
#define AUDIO_FILTER_TAPS 256

/* Flat to 0.39 of the sample rate, and closed from 0.52. */
struct audio_taps {
    int16_t at[AUDIO_FILTER_TAPS];
};

/* Each sample is stored twice, so that the newest AUDIO_FILTER_TAPS always lie in one piece. */
struct audio_filter {
    int16_t history[2 * AUDIO_FILTER_TAPS];
    int oldest;
};

void audio_taps_init(struct audio_taps *taps);

/* At the oversampled rate. To interpolate, push zeros between the samples. */
void audio_filter_push(struct audio_filter *filter, int16_t sample);

/* The filter's output times 2^gain_bits. */
int16_t audio_filter_output(const struct audio_filter *filter, const struct audio_taps *taps,
                            int gain_bits);

#endif
