#include "models/tw6872/raster.h"

#include "cpu/cpu.h"
#include "decoder_dsp/fixed.h"

const struct tx_raster *tx_raster_of(int format)
{
    static const struct tx_raster rasters[FORMATS] = {
        {1650, 1280, 750, {{26, 745}}, {0}, 74250000},
        {1980, 1280, 750, {{26, 745}}, {0}, 74250000},
        {2200, 1920, 1125, {{21, 560}, {584, 1123}}, {1, 564}, 74250000},
        {2640, 1920, 1125, {{21, 560}, {584, 1123}}, {1, 564}, 74250000},
        {2200, 1920, 1125, {{42, 1121}}, {0}, 148500000},
        {2640, 1920, 1125, {{42, 1121}}, {0}, 148500000},
        {2200, 1920, 1125, {{42, 1121}}, {0}, 74250000},
        {2640, 1920, 1125, {{42, 1121}}, {0}, 74250000},
        {1716, 1440, 525, {{20, 263}, {283, 525}}, {4, 266}, 27000000},
        {1728, 1440, 625, {{23, 310}, {336, 623}}, {1, 313}, 27000000},
    };
    return &rasters[format < FORMATS ? format : 0];
}

static void put_code(uint32_t *words, unsigned f, unsigned v, unsigned h)
{
    const unsigned protection = (v ^ h) << 3 | (f ^ h) << 2 | (f ^ v) << 1 | (f ^ v ^ h);
    const unsigned xyz = 1U << 9 | f << 8 | v << 7 | h << 6 | protection << 2;
    words[0] = BOTH_STREAMS(WORD_MASK);
    words[1] = 0;
    words[2] = 0;
    words[3] = BOTH_STREAMS(xyz);
}

CPU_CLONED static bool is_picture_legal(const struct tx_line *line)
{
    const uint32_t carries = line->is_hd ? BOTH_STREAMS(0x100) : 0x100;
    uint32_t all = carries;
    for (int i = line->active; i < line->length; i++) {
        /* Adding 1 to the top eight bits clears seven of them only if they were 00 or FF. */
        const uint32_t sevens =
            ((line->words[i] >> 2 & BOTH_STREAMS(0xFF)) + BOTH_STREAMS(1)) & BOTH_STREAMS(0xFE);
        all &= sevens + BOTH_STREAMS(0xFF);
    }
    return all == carries;
}

void tx_limit_picture(struct tx_line *line)
{
    if (line->v || is_picture_legal(line)) {
        return;
    }
    for (int i = line->active; i < line->length; i++) {
        const uint32_t y = (uint32_t)clamp_int((int)tx_word(line, STREAM_Y, i), 0x004, 0x3FB);
        const uint32_t c = (uint32_t)clamp_int((int)tx_word(line, STREAM_C, i), 0x004, 0x3FB);
        line->words[i] = c << STREAM_C | y;
    }
}

void tx_blank_line(struct tx_line *line, const struct tx_raster *raster, int number)
{
    line->length = raster->length;
    line->active = raster->length - raster->active;
    line->number = number;
    line->is_hd = tx_raster_is_hd(raster);
    line->f = raster->field_start[1] != 0 &&
              (number < raster->field_start[0] || number >= raster->field_start[1]);
    line->v = number < raster->picture[line->f][0] || number > raster->picture[line->f][1];
    tx_fill(line->words, raster->length / 2,
            BLANK_C << STREAM_C | (line->is_hd ? BLANK_Y : BLANK_C), BLANK_C << STREAM_C | BLANK_Y);
    put_code(line->words, line->f, line->v, 1);
    put_code(line->words + line->active - TRS_WORDS, line->f, line->v, 0);
}
