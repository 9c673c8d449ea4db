#include "tools/receivers/bt656_parser.h"

#include <stddef.h>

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

const struct bt656_parsed_line *bt656_parse_byte(struct bt656_parser *parser, uint8_t byte)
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
