#include "tools/receivers/vc2_stream.h"

enum {
    PARSE_INFO_BYTES = 13,
    SEQUENCE_HEADER = 0x00,
    LOW_DELAY_PICTURE = 0xC8,
    END_OF_SEQUENCE = 0x10
};

struct header {
    uint8_t bytes[24];
    size_t bits;
};

static void put_bits(struct header *header, uint32_t value, int count)
{
    for (int i = count - 1; i >= 0; i--, header->bits++) {
        header->bytes[header->bits / 8] |= (uint8_t)((value >> i & 1) << (7 - header->bits % 8));
    }
}

static void put_numbers(struct header *header, const uint32_t *numbers, size_t count)
{
    for (size_t n = 0; n < count; n++) {
        for (int i = 30 - __builtin_clz(numbers[n] + 1); i >= 0; i--) {
            put_bits(header, (numbers[n] + 1) >> i & 1, 2);
        }
        put_bits(header, 1, 1);
    }
}

/* `more` bytes of the unit follow the header. */
static void write_unit(struct vc2_writer *writer, uint32_t code, const struct header *header,
                       size_t more)
{
    const size_t length = (header->bits + 7) / 8;
    const uint32_t size = (uint32_t)(PARSE_INFO_BYTES + length + more);
    struct header info = {"BBCD", 32};
    put_bits(&info, code, 8);
    put_bits(&info, code == END_OF_SEQUENCE ? 0 : size, 32);
    put_bits(&info, writer->last_size, 32);
    (void)fwrite(info.bytes, 1, PARSE_INFO_BYTES, writer->stream);
    (void)fwrite(header->bytes, 1, length, writer->stream);
    writer->last_size = size;
}

void vc2_write_picture(struct vc2_writer *writer, const struct vc2_slices *slices)
{
    const uint32_t denominator = slices->is_1080 ? 17 : 5;
    const uint32_t across = slices->is_1080 ? 120 : 80;
    const uint32_t down = slices->is_1080 ? 68 : 90;
    struct header sequence = {0};
    struct header picture = {0};

    /* Version, profile, level and base format; no overrides; frames or fields. */
    put_numbers(&sequence,
                (const uint32_t[]){2, 0, 0, 65, 9U + 2 * slices->is_1080 + slices->is_50hz}, 5);
    put_bits(&sequence, 0, 8);
    put_numbers(&sequence, (const uint32_t[]){slices->is_1080}, 1);
    write_unit(writer, SEQUENCE_HEADER, &sequence, 0);

    /* Wavelet, depth, slices and their size; the default matrix. */
    put_bits(&picture, writer->pictures++, 32);
    put_numbers(&picture,
                (const uint32_t[]){1, 3, across, down,
                                   (uint32_t)slices->size * denominator / (across * down),
                                   denominator},
                6);
    put_bits(&picture, 0, 1);
    write_unit(writer, LOW_DELAY_PICTURE, &picture, slices->size);
    (void)fwrite(slices->bytes, 1, slices->size, writer->stream);
}

void vc2_write_end(struct vc2_writer *writer)
{
    write_unit(writer, END_OF_SEQUENCE, &(struct header){0}, 0);
}
