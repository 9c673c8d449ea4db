#include "tools/receivers/bt656_parser.h"

#include <string.h>

enum { CODE_F = 0x40, CODE_V = 0x20, CODE_H = 0x10, LOW_BITS = 0x0F };

static bool has_protection_bits(uint8_t code)
{
    static const uint8_t by_fvh[8] = {0x0, 0xD, 0xB, 0x6, 0x7, 0xA, 0xC, 0x1};
    return (code & LOW_BITS) == by_fvh[code >> 4 & 7];
}

static const struct bt656_parsed_line *take_code(struct bt656_parser *parser, uint8_t code)
{
    struct bt656_parsed_line *const line = &parser->line;
    const bool was_in_line = parser->in_line;

    parser->in_line = (code & CODE_H) == 0;
    if (parser->in_line) {
        parser->sav = code;
        line->field = (code & CODE_F) != 0;
        line->is_blanking = (code & CODE_V) != 0;
        line->id = parser->last_blanking & LOW_BITS;
        line->count = 0;
        return NULL;
    }
    if (!was_in_line) {
        return NULL;
    }
    /* No ID can pass for the protection bits of both an SAV and an EAV. */
    if (!has_protection_bits(parser->sav) || !has_protection_bits(code)) {
        line->id = parser->sav & LOW_BITS;
    }
    line->period = parser->since_line;
    parser->since_line = 0;
    return line;
}

static const struct bt656_parsed_line *parse_byte(struct bt656_parser *parser, uint8_t byte)
{
    parser->recent = parser->recent << 8 | byte;
    parser->since_line += parser->since_line < INT32_MAX;
    if (parser->recent >> 8 == 0xFF0000) {
        return take_code(parser, byte);
    }
    if (byte == 0x00 || byte == 0xFF) {
        return NULL;
    }
    if (!parser->in_line) {
        parser->last_blanking = byte;
    } else if (parser->line.count < BT656_LONGEST_LINE) {
        parser->line.bytes[parser->line.count++] = byte;
    }
    return NULL;
}

/* How many of the bytes come before the first 0x00 or 0xFF, in whole groups. */
static int count_plain(const uint8_t *bytes, int count)
{
    enum { GROUP = 16 };
    int plain = 0;
    for (; plain + GROUP <= count; plain += GROUP) {
        uint8_t is_special[GROUP];
        uint64_t halves[2];
        for (int i = 0; i < GROUP; i++) {
            is_special[i] = (uint8_t)(bytes[plain + i] + 1) < 2;
        }
        memcpy(halves, is_special, sizeof halves);
        if ((halves[0] | halves[1]) != 0) {
            break;
        }
    }
    return plain;
}

/* As parse_byte() on each, for some bytes that have no part in a sync code. */
static void take_plain(struct bt656_parser *parser, const uint8_t *bytes, int count)
{
    struct bt656_parsed_line *const line = &parser->line;
    parser->recent = bytes[count - 1];
    parser->since_line =
        parser->since_line < INT32_MAX - count ? parser->since_line + count : INT32_MAX;
    if (parser->in_line) {
        const int kept =
            count < BT656_LONGEST_LINE - line->count ? count : BT656_LONGEST_LINE - line->count;
        memcpy(line->bytes + line->count, bytes, (size_t)kept);
        line->count += kept;
    } else {
        parser->last_blanking = bytes[count - 1];
    }
}

const struct bt656_parsed_line *bt656_parse(struct bt656_parser *parser, const uint8_t **bytes,
                                            const uint8_t *end)
{
    const struct bt656_parsed_line *line = NULL;
    while (line == NULL && *bytes < end) {
        const bool code_is_due = (parser->recent & 0xFFFFFF) == 0xFF0000;
        const int plain = code_is_due ? 0 : count_plain(*bytes, (int)(end - *bytes));
        if (plain > 0) {
            take_plain(parser, *bytes, plain);
            *bytes += plain;
        } else {
            line = parse_byte(parser, *(*bytes)++);
        }
    }
    return line;
}
