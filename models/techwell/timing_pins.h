/* A channel's HS, VS, field and active signals, in step with its bytes on the port. */
#ifndef MODELS_TECHWELL_TIMING_PINS_H
#define MODELS_TECHWELL_TIMING_PINS_H

#include "models/techwell/channel.h"

/* The codes of MPP_MODE. */
enum mpp_mode {
    MPP_HS,
    MPP_VS,
    MPP_FIELD,
    MPP_H_ACTIVE,
    MPP_ACTIVE,
    MPP_NO_VIDEO,
    MPP_ADATM,
    MPP_GPO
};

/* For the modes up to MPP_NO_VIDEO, before POLMPP. */
bool tw_timing_level(const struct tw_channel *channel, enum mpp_mode mode, int64_t tick);

/* The next tick at which any of them can change. */
int64_t tw_timing_next_change(const struct tw_channel *channel, int64_t tick);

#endif
