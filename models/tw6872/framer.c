#include "models/tw6872/framer.h"

enum { XYZ_F = 1 << 8, XYZ_V = 1 << 7, XYZ_H = 1 << 6, SHORTEST_BLANKING = 12 };

/* An 8-bit source leaves the two low bits open. */
#define TOP_EIGHT 0x3FCU

void framer_start(struct framer *framer, const struct tx_raster *raster, bool is_hd)
{
    *framer = (struct framer){.raster = raster, .line = {.is_hd = is_hd, .v = true}};
}

static void put_code(uint32_t *words, uint32_t last)
{
    words[0] = BOTH_STREAMS(WORD_MASK);
    words[1] = 0;
    words[2] = 0;
    words[3] = BOTH_STREAMS(last & TOP_EIGHT);
}

/* The line that a change of F, or else of V, must be. 0 if there is no change. */
static int number_by_edge(const struct tx_raster *raster, const struct tx_line *last, bool f,
                          bool v)
{
    if (raster->field_start[1] != 0) {
        return f != last->f ? raster->field_start[f] : 0;
    }
    if (v == last->v) {
        return 0;
    }
    return v ? raster->picture[0][1] + 1 : raster->picture[0][0];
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
    const int by_edge = number_by_edge(framer->raster, line, f, v);

    line->number = by_edge != 0 ? by_edge : counted;
    if (by_edge != 0 || (v != line->v && tx_raster_is_hd(framer->raster))) {
        const int *const picture = framer->raster->picture[f];
        const bool is_expected =
            by_edge != 0 ? by_edge == counted : counted == (v ? picture[1] + 1 : picture[0]);
        framer->miscounts = is_expected ? 0 : framer->miscounts % 1000 + 1;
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
    framer->last_width = line->active != 0 ? line->length - line->active : 0;
}

int framer_take(struct framer *framer, const uint32_t *words, int count)
{
    struct tx_line *const line = &framer->line;
    int taken = 0;
    if (framer->is_done) {
        begin_line(framer);
    }
    while (taken < count && !framer->is_done) {
        uint32_t *const next = line->words + line->length++;
        *next = words[taken++];
        if (line->length >= TRS_WORDS && (next[-3] & TOP_EIGHT) == TOP_EIGHT &&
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
