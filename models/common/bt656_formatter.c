#include "models/common/bt656_formatter.h"

#include "decoder_dsp/fixed.h"

#include <stddef.h>
#include <string.h>

enum { BLANK_CHROMA = 0x80, BLANK_LUMA = 0x10, PATTERN_BYTES = 320 };

static void append(struct bt656_stream *stream, const uint8_t *bytes, int count)
{
    const int at = (int)(stream->end % BT656_STREAM_SIZE);
    const int before_wrap = min_int(count, BT656_STREAM_SIZE - at);
    memcpy(stream->ring + at, bytes, (size_t)before_wrap);
    if (count > before_wrap) {
        memcpy(stream->ring, bytes + before_wrap, (size_t)(count - before_wrap));
    }
    stream->end += count;
}

static void append_pairs(struct bt656_stream *stream, uint8_t chroma, uint8_t luma, int count)
{
    const uint8_t pair[2] = {chroma, luma};
    uint16_t both = 0;
    uint16_t pattern[PATTERN_BYTES / 2];
    memcpy(&both, pair, sizeof both);
    for (int i = 0; count > 0 && i < PATTERN_BYTES / 2; i++) {
        pattern[i] = both;
    }
    for (; count > 0; count -= PATTERN_BYTES) {
        append(stream, (const uint8_t *)pattern, min_int(count, PATTERN_BYTES));
    }
}

int bt656_length_to_reach(int gap, int nominal)
{
    return abs_int(gap - nominal) <= BT656_QUANTUM
               ? nominal
               : (gap + BT656_QUANTUM / 2) / BT656_QUANTUM * BT656_QUANTUM;
}

void bt656_stream_restart(struct bt656_stream *stream, int64_t now)
{
    if (stream->end < now) {
        stream->end =
            now - min_int(BT656_STREAM_SIZE, (int)clamp_i64(now - stream->end, 0, INT32_MAX));
        append_pairs(stream, BLANK_CHROMA, BLANK_LUMA, (int)(now - stream->end));
    }
    /* An even index keeps chroma and luma on their own clock edges. */
    stream->end = now;
    append_pairs(stream, BLANK_LUMA, BLANK_LUMA, (int)(now % 2));
    stream->owes_eav = true;
}

static void append_code(struct bt656_stream *stream, const struct bt656_line *line,
                        const struct bt656_style *style, bool is_eav)
{
    if (style->omit_codes) {
        append_pairs(stream, BLANK_CHROMA, BLANK_LUMA, BT656_CODE_BYTES);
        return;
    }
    const unsigned f = line->field;
    const unsigned v = line->vertical_blanking;
    const unsigned h = is_eav != style->swap_h;
    const unsigned protection = (v ^ h) << 3 | (f ^ h) << 2 | (f ^ v) << 1 | (f ^ v ^ h);
    const unsigned low = style->id_in_codes ? (unsigned)style->channel_id : protection;
    const unsigned xy = (style->clear_bit7 ? 0 : 0x80) | f << 6 | v << 5 | h << 4 | low;
    append(stream, (const uint8_t[]){0xFF, 0x00, 0x00, (uint8_t)xy}, BT656_CODE_BYTES);
}

static void append_blanking(struct bt656_stream *stream, const struct bt656_style *style, int count)
{
    const uint8_t id = style->id_in_blanking ? (uint8_t)style->channel_id : 0;
    append_pairs(stream, BLANK_CHROMA | id, BLANK_LUMA | id, count);
}

static void append_active(struct bt656_stream *stream, const struct bt656_line *line,
                          const struct bt656_style *style)
{
    if (line->data == NULL) {
        append_pairs(stream, BLANK_CHROMA, BLANK_LUMA, line->active);
        return;
    }
    const int valid = min_int(line->data_bytes, line->active);
    append(stream, line->data, valid);
    append_pairs(stream, style->zero_padding ? 0 : BLANK_CHROMA,
                 style->zero_padding ? 0 : BLANK_LUMA, line->active - valid);
}

void bt656_write_line(struct bt656_stream *stream, const struct bt656_line *line,
                      const struct bt656_style *style)
{
    const int64_t end = stream->end + line->length;

    /* An EAV closes the SAV before it, so a line without codes leaves out the next one's. */
    if (stream->owes_eav) {
        append_code(stream, line, style, true);
    }
    stream->owes_eav = line->has_codes;
    if (!line->has_codes) {
        append_blanking(stream, style, (int)(end - stream->end));
        return;
    }
    append_blanking(stream, style, (int)(end - stream->end) - line->active - BT656_CODE_BYTES);
    append_code(stream, line, style, false);
    append_active(stream, line, style);
}

void bt656_stream_read(const struct bt656_stream *stream, int64_t first, uint8_t *out, int count)
{
    const int written = (int)clamp_i64(stream->end - first, 0, count);
    const int at = (int)((uint64_t)first % BT656_STREAM_SIZE);
    const int before_wrap = min_int(written, BT656_STREAM_SIZE - at);
    memcpy(out, stream->ring + at, (size_t)before_wrap);
    memcpy(out + before_wrap, stream->ring, (size_t)(written - before_wrap));
    for (int i = written; i < count; i++) {
        out[i] = (first + i) % 2 == 0 ? BLANK_CHROMA : BLANK_LUMA;
    }
}
