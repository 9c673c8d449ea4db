/* Where audio comes from: the I2S pins, the tone generator or the two ADCs, and the internal clock.
 */
#ifndef MODELS_TW6872_AUDIO_SOURCES_H
#define MODELS_TW6872_AUDIO_SOURCES_H

#include "models/common/chip.h"
#include "models/techwell/audio_input.h"
#include "models/tw6872/embedder.h"

/* The ADCs' pins are read by the ticks of this clock. */
#define TX_ADC_PIN_HZ 27000000

enum i2s_pin { I2S_ACLK, I2S_WCLK, I2S_ADAT, I2S_PINS };

struct audio_sources {
    struct register_page *page;
    struct embedder *embedder;
    bool is_hd;

    struct rate rate; /* of the internal clock, in samples; 0 while it stands still */
    model_time epoch;
    int64_t step; /* in eighths of a sample */
    model_time due;

    struct tw_audio_input adcs[2];
    struct audio_taps taps;
    bool adcs_run;
    int64_t tone_index;

    bool levels[I2S_PINS];
    bool side;     /* WCLK at the last bit */
    uint32_t slot; /* the bits so far, the first highest */
    int bits;
    int32_t left;
};

/* Keeps the ADCs' pins connected. */
void audio_sources_reset(struct audio_sources *audio);
void audio_sources_configure(struct audio_sources *audio, model_time now);
void audio_sources_advance(struct audio_sources *audio, model_time time);
void audio_sources_show(struct audio_sources *audio);

void i2s_drive(struct audio_sources *audio, enum i2s_pin pin, bool level, model_time now);
int i2s_level(const struct audio_sources *audio, enum i2s_pin pin, model_time now);
model_time i2s_still_until(const struct audio_sources *audio, model_time now);
struct serial_format i2s_format(const struct register_page *page);

#endif
