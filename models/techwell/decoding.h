/* Runs a TW286x's channels ahead of the rest of the chip, side by side if the board has threads. */
#ifndef MODELS_TECHWELL_DECODING_H
#define MODELS_TECHWELL_DECODING_H

#include "models/techwell/tw286x.h"

/* Decodes from core->tick towards `end`, and returns the tick reached. */
int64_t tw_decode_ahead(struct tw286x *core, int64_t end);

/* Tells the detection logic whether the channel has video. */
void tw_note_video(struct tw286x *core, const struct tw_channel *channel);

#endif
