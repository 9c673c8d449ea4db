/* The whole TW6872, for the files that make it up. */
#ifndef MODELS_TW6872_CORE_H
#define MODELS_TW6872_CORE_H

#include "models/tw6872/audio_sources.h"
#include "models/tw6872/transmitter.h"

struct tw6872 {
    struct chip chip;
    int64_t xti_hz;
    struct register_page page;
    model_time locks_at[PLLS]; /* NEVER while it cannot */
    model_time next_lock;
    struct audio_sources audio;
    struct transmitter tx;
};

static inline bool tw6872_is_locked(const struct tw6872 *core, model_time now)
{
    return core->locks_at[TXPLL] <= now && core->locks_at[IFPLL] <= now &&
           core->locks_at[INPLL] <= now;
}

/* Why SDO is silent or wrong. Null if nothing is. */
const char *tw6872_explain(const struct chip *chip, const struct pin_spec *pin);

#endif
