/* The audio DAC behind AOUT: interpolation, 10 bits, a one-pole filter and the output gain. */
#ifndef MODELS_TECHWELL_AUDIO_DAC_H
#define MODELS_TECHWELL_AUDIO_DAC_H

#include "decoder_dsp/audio_filter.h"
#include "models/common/signals.h"

#include <stdbool.h>
#include <stddef.h>

struct tw_dac_settings {
    bool is_on;
    int digital_gain; /* both with AUDIO_GAIN_BITS */
    int analog_gain;
    int corner_hz;
};

struct tw_audio_dac {
    struct tw_dac_settings settings;
    struct audio_filter filter;
    int code;
    model_time time; /* the output has been made up to here */
    int64_t area;    /* of the code, since the last output sample */
    int64_t filtered;
};

/* Call AUDIO_OVERSAMPLING times a frame, with the frame's sample once and then with zeros. */
void tw_dac_convert(struct tw_audio_dac *dac, int16_t sample, const struct audio_taps *taps,
                    model_time time, struct output_sink *sinks);

/* Sends what AOUT did until `time`. */
void tw_dac_advance(struct tw_audio_dac *dac, model_time time, struct output_sink *sinks);

#endif
