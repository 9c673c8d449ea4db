/* A TW286x video channel: its inputs, its decoder, and the registers that are banked or report on
 * it. */
#ifndef MODELS_TECHWELL_CHANNEL_H
#define MODELS_TECHWELL_CHANNEL_H

#include "models/common/analog_input.h"
#include "models/techwell/channel_output.h"
#include "models/techwell/decoder_settings.h"
#include "models/techwell/shadows.h"

#define TW_INPUTS 2

/* What a chip decides for a channel by registers of its own. */
struct tw_channel_wiring {
    int input;           /* 0 is A, 1 is B */
    int frames_per_turn; /* alternate between them this often; 0 does not */
    bool id_shows_input;
    bool has_fast_clock; /* above 27 MHz, as square pixels need at 50 Hz */
};

struct tw_channel {
    struct register_page *chip_page;
    struct register_page *group_page;
    int number; /* from 0, across the chip */

    struct analog_input inputs[TW_INPUTS];
    struct tw_channel_wiring wiring;
    int input;
    int fields_on_input;
    bool adc_is_off;

    struct tw_controls controls;
    struct tw_shadows shadows;
    bool has_standard;      /* one has been forced or detected since reset */
    unsigned early_vactive; /* what the register shows before that */
    bool wrote_early_vactive;

    struct decoder decoder;
    struct decoder_settings settings;
    struct decoder_status status;
    bool status_is_shown; /* in the registers, which is put off until they are read */
    struct tw_channel_output output;
    int64_t field_tick; /* when the last field began */
    int field_lead;     /* how much earlier its sync was than if it had come in mid-line */
};

/* Both keep the inputs connected. `restart` keeps the banked registers too. */
void tw_channel_reset(struct tw_channel *channel, const struct decoder_tables *tables,
                      int64_t tick);
void tw_channel_restart(struct tw_channel *channel, int64_t tick);

/* The tick of the next line's decoding, the only time at which a channel changes by itself. */
static inline int64_t tw_channel_due(const struct tw_channel *channel)
{
    return front_end_due(&channel->decoder.front);
}

void tw_channel_run_line(struct tw_channel *channel);

/* Samples the input up to `tick`. Call it before anything changes what the ADC sees. */
void tw_channel_sample(struct tw_channel *channel, int64_t tick);

/* Takes in a write to this channel's page. */
void tw_channel_written(struct tw_channel *channel, uint8_t address, int64_t tick);

/* Takes in any change of the registers. */
void tw_channel_configure(struct tw_channel *channel, const struct tw_channel_wiring *wiring);

void tw_channel_show_status(struct tw_channel *channel);

#endif
