/*
 * The audio codec. Everything in it runs on the bit clock, which is ACKG's or comes in on ACLKR:
 * a slave with no clock converts and detects nothing.
 */
#ifndef MODELS_TECHWELL_AUDIO_CODEC_H
#define MODELS_TECHWELL_AUDIO_CODEC_H

#include "models/common/audio_clock.h"
#include "models/techwell/audio_dac.h"
#include "models/techwell/audio_input_fields.h"
#include "models/techwell/audio_router.h"
#include "models/techwell/detection.h"
#include "models/techwell/system_clock.h"

enum tw_audio_pin {
    TW_ACLKR,
    TW_ASYNR,
    TW_ADATR,
    TW_ADATM,
    TW_ACLKP,
    TW_ASYNP,
    TW_ADATP,
    TW_AUDIO_PINS
};

/* What only one of the chips has a register for. */
struct tw_audio_options {
    bool gates_noise;
    bool fifths_interleaved;
    int digital_gain;
    int analog_gain;
    int reference_channel;
};

/* What the chip lends the codec. */
struct tw_audio_host {
    struct register_page *pages;
    struct tw_detection *detection;
    const struct tw_system_clock *clock;
    struct output_sink *const *aout;
    int groups;
};

struct tw_audio_codec {
    struct tw_audio_host host;
    struct tw_audio_options options;
    struct audio_taps taps;
    struct tw_audio_input inputs[TW_MAX_GROUPS][TW_GROUP_AUDIO];
    struct tw_audio_dac dac;
    int16_t dac_sample;

    struct audio_clock ackg;
    bool is_master;
    int64_t edges; /* of the bit clock, which is high after an odd number */
    int frame_clocks;
    int position; /* in the frame */

    struct i2s_layout record_layout;
    struct i2s_layout mix_layout;
    struct i2s_transmitter record;
    struct i2s_transmitter mix;

    struct timed_input pins[TW_AUDIO_PINS]; /* as driven from outside */
    bool has_playback_data;
    int sync_position; /* where an edge of ASYNR puts the next clock; 0 if none waits */
    bool is_slipping;  /* the frames on ASYNR are not as long as the ADCs' sequence */
    struct i2s_receiver_settings playback_settings;
    struct i2s_receiver receiver;
    int16_t playback;

    struct tw_audio_link link;
    const struct tw_audio_link *behind;
    int64_t link_cursor;
};

void tw_audio_init(struct tw_audio_codec *codec, const struct tw_audio_host *host);
void tw_audio_restart(struct tw_audio_codec *codec, int64_t tick);
void tw_audio_configure(struct tw_audio_codec *codec, const struct tw_audio_options *options,
                        int64_t tick);

/* Runs ACKG and all that it clocks up to `tick`. */
void tw_audio_advance(struct tw_audio_codec *codec, int64_t tick);

/* A field began, `age` ticks ago, on the channel that options.reference_channel names. */
void tw_audio_field_pulse(struct tw_audio_codec *codec, int64_t tick, int age);

void tw_audio_drive(struct tw_audio_codec *codec, enum tw_audio_pin pin, int level, model_time now);
int tw_audio_level(const struct tw_audio_codec *codec, enum tw_audio_pin pin);

/* The tick of ACKG's next edge, or of the next frame; INT64_MAX for a slave. */
int64_t tw_audio_next_edge(const struct tw_audio_codec *codec);
int64_t tw_audio_next_frame(const struct tw_audio_codec *codec);

#endif
