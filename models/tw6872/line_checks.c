#include "models/tw6872/line_checks.h"

#include "cpu/cpu.h"
#include "decoder_dsp/fixed.h"
#include "models/tw6872/packets.h"

#include <string.h>

enum { LN0 = 4, LN1, CR0, CR1 };
enum { LONGEST_SPAN = 76 };

/* The packet goes on the line after the full field's last. */
struct edh_field {
    int picture[2];
    int full[2];
};

static const struct edh_field edh_fields[2][2] = {{{{21, 262}, {12, 271}}, {{284, 525}, {275, 8}}},
                                                  {{{24, 310}, {8, 317}}, {{336, 622}, {321, 4}}}};

static void fill_table(uint32_t *table, uint32_t polynomial)
{
    for (uint32_t word = 0; word <= WORD_MASK; word++) {
        table[word] = word;
        for (int bit = 0; bit < 10; bit++) {
            table[word] = table[word] >> 1 ^ (table[word] & 1) * polynomial;
        }
    }
}

void crc_tables_init(struct crc_tables *tables)
{
    fill_table(tables->crc18, 0x23000);
    fill_table(tables->crc16, 0x8408);
}

static uint32_t crc_step(const uint32_t *table, uint32_t crc, uint32_t word)
{
    return crc >> 10 ^ table[(crc ^ word) & WORD_MASK];
}

static void run_crc18(uint32_t crc[2], const uint32_t *table, const uint32_t *words, int count)
{
    uint32_t y = crc[0];
    uint32_t c = crc[1];
    for (int i = 0; i < count; i++) {
        y = crc_step(table, y, words[i]);
        c = crc_step(table, c, words[i] >> STREAM_C);
    }
    crc[0] = y;
    crc[1] = c;
}

/*
 * A CRC's polynomial divides y^span + y^upper + y^lower + 1, where y is a delay of one word. So
 * the remainder by that has the same CRC, is short, and takes only XORs of whole words to find.
 * Returns its length.
 */
__attribute__((always_inline)) static inline int reduce(uint32_t *rest, const uint32_t *words,
                                                        int count, int span, int upper, int lower)
{
    const int folded = max_int(count - span, 0);
    uint32_t quotient[LONGEST_SPAN + TX_LONGEST_LINE]; /* with zeros on both sides */

    memset(quotient, 0, (size_t)span * sizeof *quotient);
    for (int i = 0; i < folded; i++) {
        quotient[i + span] = words[i] ^ quotient[i] ^ quotient[i + lower] ^ quotient[i + upper];
    }
    memset(quotient + span + folded, 0, (size_t)upper * sizeof *quotient);
    for (int i = folded; i < count; i++) {
        rest[i - folded] = words[i] ^ quotient[i] ^ quotient[i + lower] ^ quotient[i + upper];
    }
    return count - folded;
}

CPU_CLONED static void start_crc18(uint32_t crc[2], const uint32_t *table, const uint32_t *words,
                                   int count)
{
    uint32_t rest[LONGEST_SPAN];
    crc[0] = 0;
    crc[1] = 0;
    run_crc18(crc, table, rest, reduce(rest, words, count, 76, 38, 32));
}

void add_hd_checks(struct line_checks *checks, const struct crc_tables *tables,
                   struct tx_line *line, int width, bool adds_number, bool adds_crc)
{
    uint32_t *const crc = checks->crc18;
    if (adds_number) {
        line->words[LN0] = BOTH_STREAMS(nine_bits((unsigned)line->number << 2));
        line->words[LN1] = BOTH_STREAMS(nine_bits((unsigned)line->number >> 7 << 2));
    }
    run_crc18(crc, tables->crc18, line->words, CR0);
    if (adds_crc) {
        line->words[CR0] = (uint32_t)nine_bits(crc[1]) << STREAM_C | nine_bits(crc[0]);
        line->words[CR1] = (uint32_t)nine_bits(crc[1] >> 9) << STREAM_C | nine_bits(crc[0] >> 9);
    }
    start_crc18(crc, tables->crc18, line->words + line->active,
                min_int(width, line->length - line->active));
}

/* An 8-bit link may have lost the low bits of 3FF, so they count as set. */
static uint32_t run_crc16(uint32_t crc, const uint32_t *table, const struct tx_line *line, int from)
{
    const int count = line->length - from;
    uint32_t words[TX_LONGEST_LINE];
    uint32_t rest[LONGEST_SPAN];
    for (int i = 0; i < count; i++) {
        const uint32_t word = tx_word(line, STREAM_Y, from + i);
        words[i] = word | ((word + 4) >> 10) * 3;
    }
    if (count < 2) {
        return count == 1 ? crc_step(table, crc, words[0]) : crc;
    }
    /* A register that is not 0 acts as if it were added to the first words. */
    words[0] ^= crc & WORD_MASK;
    words[1] ^= crc >> 10;
    crc = 0;
    for (int i = 0, length = reduce(rest, words, count, 75, 16, 9); i < length; i++) {
        crc = crc_step(table, crc, rest[i]);
    }
    return crc;
}

static void put_edh(const struct line_checks *checks, struct tx_line *line)
{
    const uint32_t crcs[2] = {checks->active_picture, checks->full_field};
    uint8_t bytes[EDH_WORDS - 4] = {0xF4, 0x00, 16};
    for (int i = 0; i < 2; i++) {
        bytes[3 + 3 * i] = (uint8_t)(crcs[i] << 2);
        bytes[4 + 3 * i] = (uint8_t)(crcs[i] >> 6 << 2);
        bytes[5 + 3 * i] = (uint8_t)(crcs[i] >> 12 << 2 | (unsigned)checks->is_whole << 7);
    }
    struct anc_space space = {line, STREAM_Y, line->active - TRS_WORDS - EDH_WORDS,
                              line->active - TRS_WORDS};
    if (space.next >= TRS_WORDS) {
        (void)packet_put_bytes(&space, bytes, sizeof bytes);
    }
}

bool is_edh_line(int number, bool is_625)
{
    return number == edh_fields[is_625][0].full[1] + 1 ||
           number == edh_fields[is_625][1].full[1] + 1;
}

void add_edh(struct line_checks *checks, const struct crc_tables *tables, struct tx_line *line,
             bool is_625, bool adds_packet)
{
    checks->is_whole =
        checks->is_whole && line->number == checks->number % (is_625 ? 625 : 525) + 1;
    checks->number = line->number;
    if (adds_packet && is_edh_line(line->number, is_625)) {
        put_edh(checks, line);
    }
    for (const struct edh_field *field = edh_fields[is_625]; field < edh_fields[is_625] + 2;
         field++) {
        if (line->number == field->full[0]) {
            *checks = (struct line_checks){.is_whole = true, .number = line->number};
            checks->full_field = run_crc16(0, tables->crc16, line, TRS_WORDS);
            return;
        }
        if (line->number >= field->picture[0] && line->number <= field->picture[1]) {
            checks->active_picture =
                run_crc16(checks->active_picture, tables->crc16, line, line->active);
        }
    }
    checks->full_field = run_crc16(checks->full_field, tables->crc16, line, 0);
}
