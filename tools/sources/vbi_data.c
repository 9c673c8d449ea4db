#include "tools/sources/vbi_data.h"

#include "tools/common/exact_math.h"

#include <string.h>

#define CAPTION_BIT (286 / 4.5 / 32)
#define CAPTION_START_BIT 27.382
#define VBID_BIT (8 * 88 / 315.0)
#define WSS_ELEMENT 0.2

static unsigned with_odd_parity(unsigned character)
{
    unsigned ones = 0;
    for (unsigned rest = character; rest != 0; rest >>= 1) {
        ones += rest & 1;
    }
    return ones % 2 == 0 ? character | 0x80 : character;
}

/* Two characters to a frame, over and over. A null fills the last pair. */
static uint16_t pair_of(const char *text, int64_t frame)
{
    const char *const pair = text + frame % (((int64_t)strlen(text) + 1) / 2) * 2;
    return (uint16_t)(with_odd_parity((unsigned char)pair[0]) |
                      with_odd_parity((unsigned char)pair[1]) << 8);
}

void plan_data(struct line_plan *plan, const struct tv_scan *scan,
               const struct signal_options *options, int number, int64_t frame)
{
    const bool is_625 = scan->lines == 625;
    const int caption_line = is_625 ? 22 : 21;
    const int to_second_field = (scan->lines + 1) / 2;
    const char *const text = number == caption_line ? options->caption : options->extended;

    if (plan->pulses[0] != PULSE_LINE) {
        return;
    }
    if ((number == caption_line || number == caption_line + to_second_field) && text[0] != '\0') {
        plan->data_kind = DATA_CAPTION;
        plan->data = pair_of(text, frame);
        plan->row = NO_PICTURE;
    } else if ((number == 20 || number == 20 + to_second_field) && options->vbid >= 0) {
        plan->data_kind = DATA_VBID;
        plan->data = (uint16_t)options->vbid;
        plan->row = NO_PICTURE;
    } else if (number == 23 && is_625 && options->wss >= 0) {
        plan->data_kind = DATA_WSS;
        plan->data = (uint16_t)options->wss;
    }
}

/* A run of bits from `x` = 0, one to each unit of x. `edge` is in those units too. */
static double bits_at(double x, double edge, bool (*bit)(uint16_t data, int index), uint16_t data,
                      int count)
{
    double level = 0;
    for (int i = (int)round_down(x) - 1; i <= round_down(x) + 1; i++) {
        if (i >= 0 && i < count && bit(data, i)) {
            level += smooth_step((x - i) / edge) - smooth_step((x - i - 1) / edge);
        }
    }
    return level;
}

static bool caption_bit(uint16_t data, int index)
{
    return index == 0 || (data >> (index - 1) & 1) != 0;
}

/* The remainder of the 14 bits, their first six inverted, times x^6, by x^6 + x + 1. */
static unsigned vbid_crc(uint16_t data)
{
    unsigned rest = (data ^ 0x3F00U) << 6;
    for (int shift = 13; shift >= 0; shift--) {
        rest ^= (rest >> (shift + 6) & 1) * (0x43U << shift);
    }
    return rest;
}

static bool vbid_bit(uint16_t data, int index)
{
    return ((2U << 20 | (unsigned)data << 6 | vbid_crc(data)) >> (21 - index) & 1) != 0;
}

static bool wss_bit(uint16_t data, int index)
{
    static const char preamble[] = "11111000111000111000111000111"
                                   "000111100011110000011111";
    const int element = index - (int)strlen(preamble);
    return element < 0 ? preamble[index] == '1'
                       : ((data >> (element / 6) & 1) != 0) == (element % 6 < 3);
}

static double caption_level(uint16_t data, double microseconds)
{
    const double x = (microseconds - CAPTION_START_BIT) / CAPTION_BIT;
    const double cycles = x + 8.75; /* seven of run-in, from trough to trough */
    return cycles > 0 && cycles < 7 ? 0.5 - 0.5 * cos_turns(cycles)
                                    : bits_at(x, 0.2, caption_bit, data, 17);
}

double data_level(const struct line_plan *plan, double microseconds)
{
    switch (plan->data_kind) {
    case DATA_CAPTION:
        return 0.5 * caption_level(plan->data, microseconds);
    case DATA_VBID:
        return 0.7 * bits_at((microseconds - 11.2) / VBID_BIT, 0.2, vbid_bit, plan->data, 22);
    case DATA_WSS:
        return 5 / 7.0 * bits_at((microseconds - 11) / WSS_ELEMENT, 1, wss_bit, plan->data, 137);
    default:
        return 0;
    }
}
