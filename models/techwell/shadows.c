#include "models/techwell/shadows.h"

void tw_shadows_reset(struct tw_shadows *shadows, unsigned hdelay)
{
    *shadows = (struct tw_shadows){.vactive = {240, 288}, .hdelay = {hdelay, hdelay, hdelay}};
}

struct tw_banks tw_banks_for(const struct decoder *decoder, bool atreg)
{
    if (atreg) {
        return (struct tw_banks){0, SYSTEM_NTSC};
    }
    return (struct tw_banks){decoder->output_is_50hz, standard_info(decoder->standard)->system};
}

bool tw_knows_standard(const struct decoder *decoder, const struct decoder_settings *settings,
                       bool atreg)
{
    return decoder->has_detected || decoder->output_is_50hz ||
           settings->standard != STANDARD_AUTO || atreg;
}

void tw_shadows_write_hdelay(struct tw_shadows *shadows, struct tw_banks banks, bool has_standard,
                             unsigned hdelay)
{
    for (enum colour_system bank = 0; bank < SYSTEM_COUNT; bank++) {
        if (bank == banks.hdelay || !has_standard) {
            shadows->hdelay[bank] = hdelay;
        }
    }
}
