/* Turns the Techwell decoder registers into settings for decoder_dsp/. */
#ifndef MODELS_TECHWELL_DECODER_SETTINGS_H
#define MODELS_TECHWELL_DECODER_SETTINGS_H

#include "decoder_dsp/decoder.h"
#include "models/techwell/registers.h"

enum id_bank { ID_NSEN, ID_SSEN, ID_PSEN, ID_WKTH, ID_BANKS };

/* The registers as one channel sees them. */
struct tw_channel_registers {
    const struct register_page *chip;  /* the page with video.def */
    const struct register_page *group; /* the page with this channel's channel.def */
    int index;                         /* within the group */

    /* Banked values, which the pages do not show. */
    unsigned vactive;
    unsigned hdelay;
    const uint8_t *id_control;
    bool is_50hz;
};

void tw_decoder_settings(struct decoder_settings *settings,
                         const struct tw_channel_registers *registers);

#endif
