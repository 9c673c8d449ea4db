/* The TW286x's registers for an audio input. */
#ifndef MODELS_TECHWELL_AUDIO_INPUT_FIELDS_H
#define MODELS_TECHWELL_AUDIO_INPUT_FIELDS_H

#include "models/techwell/audio_input.h"
#include "models/techwell/registers.h"

/* A group has four inputs and the "fifth" one. */
#define TW_GROUP_AUDIO (TW_GROUP + 1)

/* `index` is 0 to 4 within the group. */
void tw_audio_input_configure(struct tw_audio_input *input, const struct register_page *chip,
                              const struct register_page *group, int index, bool gates_noise);
void tw_audio_input_show(const struct tw_audio_input *input, struct register_page *group,
                         int index);

#endif
