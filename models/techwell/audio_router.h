/* Which sample goes where: the cascade, the mixer's selector, and the slots of ADATR and ADATM. */
#ifndef MODELS_TECHWELL_AUDIO_ROUTER_H
#define MODELS_TECHWELL_AUDIO_ROUTER_H

#include "models/common/i2s.h"
#include "models/techwell/registers.h"

/* A cascade has up to four stages, a group to each. */
#define TW_STAGES 4
#define TW_LINK_FRAMES 64
#define TW_SMD_CASCADE 2

/* One sample of everything in a chip and in those behind it. */
struct tw_audio_frame {
    model_time time;
    int16_t inputs[TW_STAGES * TW_GROUP];
    int16_t fifths[TW_STAGES];
    int16_t playback[TW_STAGES];
    int32_t mix;
};

/* ALINKO. The datasheets do not give its bits, so it carries whole frames. */
struct tw_audio_link {
    struct tw_audio_frame frames[TW_LINK_FRAMES];
    int64_t count;
};

void tw_link_send(struct tw_audio_link *link, const struct tw_audio_frame *frame);

/* Puts the next frame of `link` behind this chip's `stages`. `cursor` is the receiver's own. */
void tw_link_receive(const struct tw_audio_link *link, int64_t *cursor,
                     struct tw_audio_frame *frame, int stages);

/* A source by the codes of MIX_OUTSEL. */
int16_t tw_audio_select(const struct tw_audio_frame *frame, unsigned code);

struct serial_format tw_record_format(const struct register_page *page);
struct serial_format tw_mix_format(const struct register_page *page);

void tw_load_record_words(uint16_t *words, const struct tw_audio_frame *frame,
                          const struct register_page *page, bool fifths_interleaved);
void tw_load_mix_words(uint16_t *words, const struct tw_audio_frame *frame,
                       const struct register_page *page, bool fifths_interleaved);

#endif
