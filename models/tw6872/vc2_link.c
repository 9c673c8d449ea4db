#include "models/tw6872/vc2_link.h"

#include <string.h>

enum { BYTES_IN_A_LINE = 1440 };

bool vc2_takes_format(int format)
{
    return format <= FORMAT_720P50 || format == FORMAT_1080P30 || format == FORMAT_1080P25;
}

bool vc2_is_625(int format)
{
    return format % 2 != 0;
}

static int pictures_in_a_frame(const struct vc2_link *link)
{
    return link->format <= FORMAT_720P50 ? 1 : 2;
}

static const struct tx_raster *carrier_of(const struct vc2_link *link)
{
    return tx_raster_of(vc2_is_625(link->format) ? FORMAT_625 : FORMAT_525);
}

static int lines_in_a_picture(const struct vc2_link *link)
{
    return vc2_is_625(link->format) ? 288 : 243;
}

void vc2_link_start(struct vc2_link *link, int format, int input_number)
{
    link->format = format;
    link->rows = 0;
    link->coded.is_valid = false;
    link->sending.is_valid = false;
    link->number = 1 + input_number * (carrier_of(link)->lines - 1) * pictures_in_a_frame(link) /
                           (2 * tx_raster_of(format)->lines);
}

void vc2_link_take(struct vc2_link *link, const struct tx_line *line)
{
    const struct tx_raster *const raster = tx_raster_of(link->format);
    const int height = raster->picture[0][1] - raster->picture[0][0] + 1;
    const int count = pictures_in_a_frame(link);
    const int row = line->number - raster->picture[0][0];
    if (line->v || line->length - line->active != raster->active ||
        (row != 0 && row != link->rows) || row >= height) {
        link->rows = 0;
        return;
    }
    memcpy(link->store + (ptrdiff_t)row * raster->active, line->words + line->active,
           (size_t)raster->active * sizeof *line->words);
    link->rows = row + 1;
    for (ptrdiff_t i = 0; link->rows == height && i < count; i++) {
        const struct vc2_picture picture = {
            link->store + i * raster->active, (ptrdiff_t)count * raster->active, raster->active,
            height / count, lines_in_a_picture(link) * BYTES_IN_A_LINE};
        vc2_encode(&link->encoder, &picture, link->coded.pictures[i]);
        link->coded.is_valid = true;
    }
}

/*
 * ST 2047-4's mapping is not public, so this one is our own, and untried against a TW6874. A
 * picture's slices fill the last active lines of a field, a byte to a word, with 10 above it.
 */
static void map_to_words(struct vc2_link *link, struct tx_line *line)
{
    const int row =
        line->number - (carrier_of(link)->picture[line->f][1] + 1 - lines_in_a_picture(link));
    const int index = pictures_in_a_frame(link) == 2 ? line->f : 0;
    if (row == 0 && index == 0) {
        link->sending = link->coded;
    }
    for (int i = 0; !line->v && row >= 0 && link->sending.is_valid && i < BYTES_IN_A_LINE; i++) {
        line->words[line->active + i] =
            0x200U | link->sending.pictures[index][row * BYTES_IN_A_LINE + i];
    }
}

void vc2_link_next_line(struct vc2_link *link, struct tx_line *line)
{
    tx_blank_line(line, carrier_of(link), link->number);
    link->number = link->number % carrier_of(link)->lines + 1;
    map_to_words(link, line);
}

void vc2_put_payload_id(const struct vc2_link *link, struct anc_space *hanc)
{
    /* A progressive picture, and ST 352's code for its rate. */
    static const uint8_t rates[2][2] = {{0x4A, 0x49}, {0x46, 0x45}};
    const bool is_625 = vc2_is_625(link->format);
    const uint8_t bytes[] = {0x41, 0x01, 4, 0xB2, rates[pictures_in_a_frame(link) - 1][is_625],
                             0x00, 0x01};
    if (hanc->line->number == (is_625 ? 9 : 13) || hanc->line->number == (is_625 ? 322 : 276)) {
        (void)packet_put_bytes(hanc, bytes, sizeof bytes);
    }
}
