/* An analog input pin: its source, as an ADC on the chip's own clock samples it. */
#ifndef MODELS_COMMON_ANALOG_INPUT_H
#define MODELS_COMMON_ANALOG_INPUT_H

#include "decoder_dsp/front_end.h"
#include "decoder_dsp/rate_converter.h"
#include "models/common/signals.h"

#define ANALOG_INPUT_WINDOW 8192

struct analog_input {
    struct analog_source *source; /* null while unplugged */
    model_time connected_at;

    /* Source samples in Q32: where ADC sample `anchor` falls, and from one to the next. */
    int64_t anchor;
    wide_int anchor_position;
    uint64_t step;
    uint64_t converter_step; /* what the converter was designed for */
    struct rate_converter converter;

    int16_t window[ANALOG_INPUT_WINDOW];
    int64_t window_first;
    int window_count;
};

/* The source starts at ADC sample `sample`, which must be the next to be read. */
void analog_input_connect(struct analog_input *input, struct analog_source *source, model_time now,
                          int64_t sample, int64_t adc_hz);

/* From `sample` on, the ADC runs at a new rate. */
void analog_input_set_rate(struct analog_input *input, model_time now, int64_t sample,
                           int64_t adc_hz);

/* `first` may skip ahead, but not go back. */
void analog_input_read(struct analog_input *input, int64_t first, int16_t *samples, int count);

/* Gives a decoder its samples up to `tick`. A null input is an ADC that is powered down. */
void analog_input_feed(struct analog_input *input, struct front_end *front, int64_t tick);

#endif
