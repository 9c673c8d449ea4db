#include "tools/receivers/sdi_checks.h"

enum { EDH_LENGTH = 23, EDH_DID = 0x1F4, LINE_OF_625 = 1728 };

/* Ten steps of the shift register at once. The feedback reaches the output only after 13 and 4. */
static uint64_t crc18(uint64_t crc, const uint16_t *words, ptrdiff_t count)
{
    /* C's register is in the low half, and Y's in the high. */
    for (ptrdiff_t i = 0; i + 1 < count; i += 2) {
        const uint64_t out = (crc ^ (words[i] | (uint64_t)words[i + 1] << 32)) & 0x3FF000003FF;
        crc = (crc >> 10 & 0xFF000000FF) ^ out << 8 ^ out << 4 ^ out << 3;
    }
    return crc;
}

static uint32_t crc16(uint32_t crc, const uint16_t *words, ptrdiff_t count)
{
    for (ptrdiff_t i = 0; i < count; i++) {
        uint32_t out = (crc ^ (words[i] >= 0x3FC ? 0x3FF : words[i])) & 0x3FF;
        out = (out ^ out << 4 ^ out << 8) & 0x3FF;
        crc = crc >> 10 ^ out << 6 ^ out << 1 ^ out >> 6;
    }
    return crc;
}

static bool starts_picture(const struct sdi_line *line, int number)
{
    if (line->length - line->active == 2560) {
        return number == 26;
    }
    return line->f ? number == 584 : number == 21 || number == 42;
}

static void check_hd(struct sdi_checks *checks, const struct sdi_line *line,
                     struct link_report *report)
{
    const uint16_t *const words = line->words;
    const int number = (words[9] >> 2 & 0x7F) | (words[11] >> 2 & 0xF) << 7;
    const bool wraps = number == 1 && (checks->number == 750 || checks->number == 1125);
    const bool is_numbered = (words[9] >> 9) != (words[9] >> 8 & 1);

    if (is_numbered && line->follows_line) {
        report->found[FOUND_line_errors] +=
            (number != checks->number + 1 && !wraps) ||
            (checks->last_v && !line->v && !starts_picture(line, number));
    }
    checks->number = is_numbered ? number : 0;
    const uint64_t crc = crc18(checks->crc, words, 12);
    for (int i = 0; i < 2; i++) {
        const uint32_t sent = (words[12 + i] & 0x1FFU) | (words[14 + i] & 0x1FFU) << 9;
        report->found[FOUND_crc_errors] += line->follows_line && (uint32_t)(crc >> 32 * i) != sent;
    }
    checks->crc = crc18(0, words + line->active, line->length - line->active);
}

static void check_edh_packet(const struct sdi_checks *checks, const struct sdi_line *line,
                             struct link_report *report)
{
    if (line->active < 8 + EDH_LENGTH) {
        return;
    }
    const uint16_t *const packet = line->words + line->active - 4 - EDH_LENGTH;
    if (packet[0] != 0 || packet[3] != EDH_DID) {
        return;
    }
    report->found[FOUND_edh_packets]++;
    for (ptrdiff_t i = 0; checks->has_whole_field && i < 2; i++) {
        const uint16_t *const words = packet + 6 + 3 * i;
        const uint32_t sent =
            (words[0] >> 2 & 0x3FU) | (words[1] >> 2 & 0x3FU) << 6 | (words[2] >> 2 & 0xFU) << 12;
        report->found[FOUND_edh_errors] += (words[2] & 0x80) != 0 && sent != checks->edh[i];
    }
}

/* The ranges are RP 165's. */
static void check_sd(struct sdi_checks *checks, const struct sdi_line *line,
                     struct link_report *report)
{
    const bool is_625 = line->length > LINE_OF_625 - 6;
    const int field_starts[2] = {is_625 ? 1 : 4, is_625 ? 313 : 266};
    int n =
        checks->number != 0 && line->follows_line ? checks->number % (is_625 ? 625 : 525) + 1 : 0;
    n = line->follows_line && line->f != checks->last_f ? field_starts[line->f] : n;
    checks->number = n;

    const bool starts_field = is_625 ? n == 8 || n == 321 : n == 12 || n == 275;
    const bool is_picture = is_625 ? (n >= 24 && n <= 310) || (n >= 336 && n <= 622)
                                   : (n >= 21 && n <= 262) || n >= 284;
    check_edh_packet(checks, line, report);
    checks->has_whole_field = n != 0 && (starts_field || checks->has_whole_field);
    if (starts_field) {
        checks->edh[0] = 0;
        checks->edh[1] = crc16(0, line->words + 4, line->length - 4);
        return;
    }
    checks->edh[0] = crc16(checks->edh[0], line->words + line->active,
                           is_picture ? line->length - line->active : 0);
    checks->edh[1] = crc16(checks->edh[1], line->words, line->length);
}

void sdi_check_line(struct sdi_checks *checks, const struct sdi_line *line,
                    struct link_report *report)
{
    report->found[FOUND_lines]++;
    (line->streams == 2 ? check_hd : check_sd)(checks, line, report);
    checks->last_f = line->f;
    checks->last_v = line->v;
}
