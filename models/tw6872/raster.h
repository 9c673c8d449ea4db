/* The rasters that FORMAT names, and a line of words on its way through the chip. */
#ifndef MODELS_TW6872_RASTER_H
#define MODELS_TW6872_RASTER_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define TX_LONGEST_LINE 4096
#define TRS_WORDS 4

/* A word has Y, or SD's one stream, in its low ten bits, and C above. */
enum tx_stream { STREAM_Y = 0, STREAM_C = 10 };
#define WORD_MASK 0x3FFU
#define BOTH_STREAMS(word) ((uint32_t)(word) << STREAM_C | (uint32_t)(word))
#define BLANK_Y 0x040U
#define BLANK_C 0x200U

enum tx_format {
    FORMAT_720P60,
    FORMAT_720P50,
    FORMAT_1080P30 = 6,
    FORMAT_1080P25,
    FORMAT_525,
    FORMAT_625,
    FORMATS
};

struct tx_raster {
    int length; /* of a line, in clocks */
    int active;
    int lines;
    int picture[2][2];  /* the first and last line with V = 0, in each field */
    int field_start[2]; /* where F falls and rises; 0 if it never does */
    int hz;             /* of the clock, or 1.001 times that */
};

struct tx_line {
    uint32_t words[TX_LONGEST_LINE]; /* from EAV */
    int length;
    int active; /* the first word after SAV; 0 if the line lacks either code */
    int number;
    bool f;
    bool v;
    bool is_hd;
};

/* A reserved code gives the raster of code 0. */
const struct tx_raster *tx_raster_of(int format);

static inline bool tx_raster_is_hd(const struct tx_raster *raster)
{
    return raster->lines > 625;
}

static inline unsigned tx_word(const struct tx_line *line, enum tx_stream stream, int at)
{
    return line->words[at] >> stream & WORD_MASK;
}

static inline void tx_set_word(struct tx_line *line, enum tx_stream stream, int at, unsigned word)
{
    line->words[at] = (line->words[at] & ~(WORD_MASK << stream)) | word << stream;
}

static inline void tx_fill(uint32_t *words, ptrdiff_t pairs, uint32_t even, uint32_t odd)
{
    for (ptrdiff_t i = 0; i < pairs; i++) {
        words[2 * i] = even;
        words[2 * i + 1] = odd;
    }
}

/* The lowest and the highest four values are kept for timing codes and packets. */
void tx_limit_picture(struct tx_line *line);

/* With timing codes, and black everywhere else. */
void tx_blank_line(struct tx_line *line, const struct tx_raster *raster, int number);

#endif
