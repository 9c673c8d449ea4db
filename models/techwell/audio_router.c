#include "models/techwell/audio_router.h"

#include "decoder_dsp/fixed.h"
#include "models/common/audio_coding.h"

#include <string.h>

enum { SEQUENCE = 16, FIRST_PLAYBACK = 16, THE_MIX = 20, FIRST_FIFTH = 21 };

enum adatm_mode { ADATM_MIX, ADATM_AS_ADATR, ADATM_REVERSED };

void tw_link_send(struct tw_audio_link *link, const struct tw_audio_frame *frame)
{
    link->frames[link->count++ % TW_LINK_FRAMES] = *frame;
}

void tw_link_receive(const struct tw_audio_link *link, int64_t *cursor,
                     struct tw_audio_frame *frame, int stages)
{
    /* Only frames that the sender is sure to have made by now, in whatever order chips run. */
    const model_time latest = frame->time - CHIP_MAX_SKEW;
    int64_t ready = link->count;
    while (ready > 0 && link->frames[(ready - 1) % TW_LINK_FRAMES].time > latest &&
           link->count - ready < TW_LINK_FRAMES / 2) {
        ready--;
    }
    /* Staying a frame behind keeps clock jitter from repeating or skipping one. */
    if (*cursor >= ready || *cursor < ready - 3) {
        *cursor = ready - 2;
    }
    if (*cursor < 0 || link->frames[*cursor % TW_LINK_FRAMES].time < latest - MILLISECOND) {
        return;
    }
    const struct tw_audio_frame *const behind = &link->frames[(*cursor)++ % TW_LINK_FRAMES];
    const size_t left = (size_t)(TW_STAGES - stages) * sizeof(int16_t);
    memcpy(frame->inputs + (ptrdiff_t)stages * TW_GROUP, behind->inputs, left * TW_GROUP);
    memcpy(frame->fifths + stages, behind->fifths, left);
    memcpy(frame->playback + stages, behind->playback, left);
    frame->mix = clamp_int(frame->mix + behind->mix, INT32_MIN / 4, INT32_MAX / 4);
}

int16_t tw_audio_select(const struct tw_audio_frame *frame, unsigned code)
{
    if (code < FIRST_PLAYBACK) {
        return frame->inputs[code];
    }
    if (code < THE_MIX) {
        return frame->playback[code - FIRST_PLAYBACK];
    }
    if (code == THE_MIX) {
        return saturate16(frame->mix);
    }
    return (int16_t)(code < FIRST_FIFTH + TW_STAGES ? frame->fifths[code - FIRST_FIFTH] : 0);
}

static int sequence_slots(const struct register_page *page)
{
    return 2 << field_get(page, &TW_R_MULTCH);
}

static bool has_fifths(const struct register_page *page)
{
    return field_get(page, &TW_A5OUTOFF) == 0;
}

struct serial_format tw_record_format(const struct register_page *page)
{
    const bool is_8bit = field_get(page, &TW_RM_8BIT) != 0;
    return (struct serial_format){
        .slots = has_fifths(page) ? SEQUENCE + TW_STAGES : sequence_slots(page),
        .bits = is_8bit ? 8 : 16,
        .coding = (enum audio_coding)field_get(page, &TW_LAWMD),
        .packed = is_8bit && field_get(page, &TW_I2S8MODE) != 0,
    };
}

static enum adatm_mode adatm_mode(const struct register_page *page)
{
    const unsigned mode = field_get(page, &TW_R_ADATM);
    return field_get(page, &TW_ADATM_I2SOEN) != 0 || mode > ADATM_REVERSED ? ADATM_MIX
                                                                           : (enum adatm_mode)mode;
}

struct serial_format tw_mix_format(const struct register_page *page)
{
    struct serial_format format = tw_record_format(page);
    if (adatm_mode(page) != ADATM_AS_ADATR) {
        format.slots = adatm_mode(page) == ADATM_MIX ? 2 : sequence_slots(page);
    }
    return format;
}

/* I2S starts its right half at place 8 of the sequence, whatever the number of slots. */
static int place_of_slot(const struct register_page *page, int slot)
{
    const int half = sequence_slots(page) / 2;
    return field_get(page, &TW_RM_SYNC) != 0 || slot < half ? slot : SEQUENCE / 2 + slot - half;
}

static uint16_t word_of(const struct register_page *page, int16_t sample)
{
    return audio_encode(sample, (enum audio_coding)field_get(page, &TW_LAWMD));
}

static uint16_t word_at_place(const struct tw_audio_frame *frame, const struct register_page *page,
                              int place)
{
    return word_of(page, frame->inputs[field_get_at(page, &TW_R_SEQ, place)]);
}

/* With the fifth inputs there are 20 slots, and places that R_MULTCH leaves out stay empty. */
static void load_with_fifths(uint16_t *words, const struct tw_audio_frame *frame,
                             const struct register_page *page, bool interleaved)
{
    const int undivided = field_get(page, &TW_RM_SYNC) != 0 ? SEQUENCE : SEQUENCE / 2;
    const int run = interleaved ? TW_GROUP : undivided;
    const int fifths_per_run = run / TW_GROUP;

    memset(words, 0, I2S_MAX_SLOTS * sizeof *words);
    for (int slot = 0; slot < sequence_slots(page); slot++) {
        const int place = place_of_slot(page, slot);
        words[place + place / run * fifths_per_run] = word_at_place(frame, page, place);
    }
    for (int i = 0; i < TW_STAGES; i++) {
        words[(i / fifths_per_run + 1) * run + i] =
            word_of(page, frame->fifths[field_get_at(page, &TW_I2SRECSEL, i)]);
    }
}

void tw_load_record_words(uint16_t *words, const struct tw_audio_frame *frame,
                          const struct register_page *page, bool fifths_interleaved)
{
    if (has_fifths(page)) {
        load_with_fifths(words, frame, page, fifths_interleaved);
        return;
    }
    for (int slot = 0; slot < sequence_slots(page); slot++) {
        words[slot] = word_at_place(frame, page, place_of_slot(page, slot));
    }
}

void tw_load_mix_words(uint16_t *words, const struct tw_audio_frame *frame,
                       const struct register_page *page, bool fifths_interleaved)
{
    if (adatm_mode(page) == ADATM_AS_ADATR) {
        tw_load_record_words(words, frame, page, fifths_interleaved);
    } else if (adatm_mode(page) == ADATM_REVERSED) {
        for (int slot = 0; slot < sequence_slots(page); slot++) {
            words[slot] = word_at_place(frame, page, SEQUENCE - 1 - place_of_slot(page, slot));
        }
    } else if (field_get(page, &TW_ADATM_I2SOEN) != 0) {
        words[0] = word_of(page, tw_audio_select(frame, field_get(page, &TW_I2SO_LSEL)));
        words[1] = word_of(page, tw_audio_select(frame, field_get(page, &TW_I2SO_RSEL)));
    } else {
        const unsigned swap = field_get(page, &TW_M_RLSWAP);
        words[swap] = word_of(page, tw_audio_select(frame, field_get(page, &TW_MIX_OUTSEL)));
        words[!swap] = word_of(page, frame->playback[field_get(page, &TW_RM_PBSEL)]);
    }
}
