/* The shadow registers of a Techwell crop window: VACTIVE by field rate, HDELAY by colour system.
 */
#ifndef MODELS_TECHWELL_SHADOWS_H
#define MODELS_TECHWELL_SHADOWS_H

#include "decoder_dsp/decoder.h"

struct tw_shadows {
    unsigned vactive[2]; /* at 60 and at 50 Hz */
    unsigned hdelay[SYSTEM_COUNT];
};

/* Which of them are in use. */
struct tw_banks {
    int vactive;
    enum colour_system hdelay;
};

void tw_shadows_reset(struct tw_shadows *shadows, unsigned hdelay);
struct tw_banks tw_banks_for(const struct decoder *decoder, bool atreg);

/* Whether a standard has been forced or detected. */
bool tw_knows_standard(const struct decoder *decoder, const struct decoder_settings *settings,
                       bool atreg);

/* Real drivers write HDELAY before there is a standard, and count on it for any. */
void tw_shadows_write_hdelay(struct tw_shadows *shadows, struct tw_banks banks, bool has_standard,
                             unsigned hdelay);

#endif
