#include "models/tw6872/framer.h"

#include "cpu/cpu.h"
#include "decoder_dsp/fixed.h"

#include <string.h>

enum { XYZ_F = 1 << 8, XYZ_V = 1 << 7, XYZ_H = 1 << 6, SHORTEST_BLANKING = 12, STRIDE = 32 };

/* An 8-bit source leaves the two low bits open. */
#define TOP_EIGHT 0x3FCU

void framer_start(struct framer *framer, const struct tx_raster *raster, bool is_hd)
{
    *framer = (struct framer){.raster = raster, .line = {.is_hd = is_hd}};
}

static void put_code(uint32_t *words, uint32_t last)
{
    words[0] = BOTH_STREAMS(WORD_MASK);
    words[1] = 0;
    words[2] = 0;
    words[3] = BOTH_STREAMS(last & TOP_EIGHT);
}

/*
 * The line that a change must be, or 0 if there is none. SD goes by F, because its sources differ
 * in where V falls.
 */
static int number_by_edge(const struct tx_raster *raster, const struct tx_line *last, bool f,
                          bool v)
{
    if (!tx_raster_is_hd(raster)) {
        return f != last->f ? raster->field_start[f] : 0;
    }
    if (v == last->v) {
        return 0;
    }
    const int *const picture = raster->picture[f && raster->field_start[1] != 0];
    return v ? picture[1] + 1 : picture[0];
}

static void begin_line(struct framer *framer)
{
    struct tx_line *const line = &framer->line;
    framer->is_done = false;
    framer->has_eav = framer->next_eav != 0;
    line->length = 0;
    line->active = 0;
    if (!framer->has_eav) {
        return;
    }
    const bool f = (framer->next_eav & XYZ_F) != 0;
    const bool v = (framer->next_eav & XYZ_V) != 0;
    const int counted = line->number % framer->raster->lines + 1;
    const int by_edge = line->number != 0 ? number_by_edge(framer->raster, line, f, v) : 0;

    line->number = by_edge != 0 ? by_edge : counted;
    if (by_edge != 0) {
        framer->miscounts = framer->has_seen_edge && by_edge != counted;
        framer->has_seen_edge = true;
    }
    line->f = f;
    line->v = v;
    put_code(line->words, framer->next_eav);
    line->length = TRS_WORDS;
}

static void take_code(struct framer *framer, uint32_t last)
{
    struct tx_line *const line = &framer->line;
    if ((last & XYZ_H) == 0) {
        put_code(line->words + line->length - TRS_WORDS, last);
        line->active = framer->has_eav && line->length >= SHORTEST_BLANKING ? line->length : 0;
        return;
    }
    line->length -= TRS_WORDS;
    framer->next_eav = last;
    framer->is_done = true;
    framer->last_length = line->length;
    framer->last_blank = line->active != 0 ? line->words[line->active - TRS_WORDS - 1] : 0;
    framer->last_width = line->active != 0 ? line->length - line->active : 0;
}

static bool may_start_code(uint32_t word)
{
    return (word & TOP_EIGHT) == TOP_EIGHT;
}

/* How many words can be taken without a closer look. */
CPU_CLONED static int plain_words(const struct tx_line *line, const uint32_t *words, int count)
{
    for (int i = max_int(line->length - (TRS_WORDS - 1), 0); i < line->length; i++) {
        if (may_start_code(line->words[i])) {
            return 0;
        }
    }
    int run = 0;
    for (; run + STRIDE <= count; run += STRIDE) {
        uint32_t carries = 0;
        for (int i = 0; i < STRIDE; i++) {
            carries |= (words[run + i] & WORD_MASK) + (WORD_MASK + 1 - TOP_EIGHT);
        }
        if (carries > WORD_MASK) {
            break;
        }
    }
    while (run < count && !may_start_code(words[run])) {
        run++;
    }
    return run;
}

int framer_take(struct framer *framer, const uint32_t *words, int count)
{
    struct tx_line *const line = &framer->line;
    int taken = 0;
    if (framer->is_done) {
        begin_line(framer);
    }
    while (taken < count && !framer->is_done) {
        const int run = plain_words(line, words + taken,
                                    min_int(count - taken, TX_LONGEST_LINE - line->length) - 1);
        memcpy(line->words + line->length, words + taken, (size_t)run * sizeof *words);
        line->length += run;
        taken += run;

        uint32_t *const next = line->words + line->length++;
        *next = words[taken++];
        if (line->length >= TRS_WORDS && may_start_code(next[-3]) &&
            ((next[-2] | next[-1]) & TOP_EIGHT) == 0) {
            take_code(framer, *next);
        }
        if (!framer->is_done && line->length == TX_LONGEST_LINE) {
            line->active = 0;
            framer->next_eav = 0;
            framer->last_length = 0;
            framer->is_done = true;
        }
    }
    line->active = line->active <= line->length ? line->active : 0;
    return taken;
}
