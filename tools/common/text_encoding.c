#include "tools/common/text_encoding.h"

#include "tools/common/error.h"

enum {
    DOS_END_OF_FILE = 0x1A,
    FIRST_LATIN_1 = 0xA0, /* below it, code pages have their own punctuation */
    NO_BREAK_SPACE = 0xA0,
    HIGH_SURROGATE = 0xD800,
    LOW_SURROGATE = 0xDC00,
    PAST_SURROGATES = 0xE000,
    BYTE_ORDER_MARK = 0xFEFF,
    REPLACEMENT = 0xFFFD,
    PAST_UNICODE = 0x110000,
};

struct decoder {
    const uint8_t *bytes;
    size_t left;
    size_t unit; /* bytes */
    bool is_big_endian;
};

static uint32_t peek_unit(const struct decoder *decoder)
{
    uint32_t unit = 0;
    for (size_t i = 0; i < decoder->unit && decoder->left >= decoder->unit; i++) {
        unit = unit << 8 | decoder->bytes[decoder->is_big_endian ? i : decoder->unit - 1 - i];
    }
    return unit;
}

static void skip(struct decoder *decoder, size_t count)
{
    decoder->bytes += count;
    decoder->left -= count;
}

/* As YAML has it: a file starts with a byte-order mark or with ASCII. */
static struct decoder detect(const uint8_t *bytes, size_t size)
{
    for (int form = 0; form < 4; form++) {
        const struct decoder decoder = {bytes, size, form < 2 ? 4 : 2, form % 2 != 0};
        const uint32_t first = peek_unit(&decoder);
        if (first == BYTE_ORDER_MARK || (first > 0 && first < 0x80)) {
            return decoder;
        }
    }
    return (struct decoder){bytes, size, 1, false};
}

static bool is_character(uint32_t code)
{
    return code < HIGH_SURROGATE || (code >= PAST_SURROGATES && code < PAST_UNICODE);
}

static uint32_t next_narrow(struct decoder *decoder)
{
    static const uint32_t smallest[] = {0, 0, 0x80, 0x800, 0x10000};
    const uint8_t *const bytes = decoder->bytes;
    const size_t count = 1U + (bytes[0] >= 0xC0) + (bytes[0] >= 0xE0) + (bytes[0] >= 0xF0);
    uint32_t code = bytes[0] & (0xFFU >> count);
    bool is_utf8 = count > 1 && count <= decoder->left;
    for (size_t i = 1; is_utf8 && i < count; i++) {
        is_utf8 = bytes[i] >> 6 == 2;
        code = code << 6 | (bytes[i] & 0x3F);
    }
    is_utf8 = is_utf8 && code >= smallest[count] && is_character(code);
    skip(decoder, is_utf8 ? count : 1);
    return is_utf8 ? code : bytes[0];
}

static uint32_t next_wide(struct decoder *decoder)
{
    const uint32_t high = peek_unit(decoder);
    skip(decoder, decoder->unit);
    const uint32_t low = peek_unit(decoder);
    if (high >= HIGH_SURROGATE && high < LOW_SURROGATE && low >= LOW_SURROGATE &&
        low < PAST_SURROGATES) {
        skip(decoder, decoder->unit);
        return 0x10000 + ((high - HIGH_SURROGATE) << 10) + (low - LOW_SURROGATE);
    }
    return is_character(high) ? high : REPLACEMENT;
}

static size_t put_utf8(uint8_t *out, uint32_t code)
{
    static const uint8_t leads[] = {0, 0, 0xC0, 0xE0, 0xF0};
    const size_t count = 1U + (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
    for (size_t i = count - 1; i > 0; i--, code >>= 6) {
        out[i] = (uint8_t)(0x80 | (code & 0x3F));
    }
    out[0] = (uint8_t)(leads[count] | code);
    return count;
}

static uint32_t tidied(uint32_t code)
{
    if (code == NO_BREAK_SPACE || code == '\f') {
        return ' ';
    }
    return code >= 0x80 && code < FIRST_LATIN_1 ? REPLACEMENT : code;
}

uint8_t *text_to_utf8(const uint8_t *bytes, size_t size, size_t *length)
{
    struct decoder decoder = detect(bytes, size);
    uint8_t *const text = allocate(size, 3);
    *length = 0;
    while (decoder.left >= decoder.unit) {
        const uint32_t code = decoder.unit == 1 ? next_narrow(&decoder) : next_wide(&decoder);
        if (code != BYTE_ORDER_MARK && (code != DOS_END_OF_FILE || decoder.left > 0)) {
            *length += put_utf8(text + *length, tidied(code));
        }
    }
    return text;
}
