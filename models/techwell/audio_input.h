/* One audio input: gain, 10-bit ADC, offset, decimation and detection. */
#ifndef MODELS_TECHWELL_AUDIO_INPUT_H
#define MODELS_TECHWELL_AUDIO_INPUT_H

#include "decoder_dsp/audio_filter.h"
#include "models/common/analog_input.h"

#define AUDIO_ADC_BITS 10
#define AUDIO_GAIN_BITS 8

struct tw_audio_input_settings {
    bool is_running;
    bool is_held; /* it keeps its last code */
    int gain;
    int offset;
    int threshold;
    bool detects_change;
    int detection_shift;
    bool mutes_itself;
    bool gates_noise;
    int mix_gain;
};

struct tw_audio_input {
    struct analog_input pin;
    struct tw_audio_input_settings settings;
    struct audio_filter filter;
    int code; /* the ADC's latest, before the offset */
    int idle_conversions;
    int16_t last_sample;
    int level;
    bool detected;
};

/* The 16-step gain table that all audio gains share, or sixty-fourths. */
int tw_audio_gain(unsigned code, bool in_64ths);

void tw_audio_input_reset(struct tw_audio_input *input);

/* From the fields ADET_TH, AAMPMD and ADET_FILT. */
void tw_audio_set_detection(struct tw_audio_input_settings *settings, unsigned threshold,
                            bool aampmd, unsigned filter);

/* The ADC's latest code with its offset. */
int tw_audio_adjusted_code(const struct tw_audio_input *input);

/* Converts AUDIO_OVERSAMPLING times for each sample that it gives. */
void tw_audio_input_convert(struct tw_audio_input *input, int64_t tick);
int16_t tw_audio_input_sample(struct tw_audio_input *input, const struct audio_taps *taps);

#endif
