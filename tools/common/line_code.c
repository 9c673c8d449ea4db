#include "tools/common/line_code.h"

/* Codes are given for a negative disparity, with the first bit highest. */
static unsigned adapt(unsigned code, int bits, bool always_flips, bool *is_positive)
{
    const bool is_unbalanced = 2 * __builtin_popcount(code) != bits;
    const bool flips = *is_positive && (is_unbalanced || always_flips);
    *is_positive = *is_positive != is_unbalanced;
    return flips ? code ^ ((1U << bits) - 1) : code;
}

static unsigned encode_byte(int byte, bool *is_positive)
{
    static const uint8_t sixes[32] = {047, 035, 055, 061, 065, 051, 031, 070, 071, 045, 025,
                                      064, 015, 054, 034, 027, 033, 043, 023, 062, 013, 052,
                                      032, 072, 063, 046, 026, 066, 016, 056, 036, 053};
    static const uint8_t fours[8] = {0xB, 0x9, 0x5, 0xC, 0xD, 0xA, 0x6, 0xE};
    const int low = byte % 32;
    const int top = byte / 32;
    const unsigned six = adapt(sixes[low], 6, low == 7, is_positive);

    /* Here the usual code for 7 would make a run of five. */
    const bool would_run =
        *is_positive ? low == 11 || low == 13 || low == 14 : low == 17 || low == 18 || low == 20;
    return six << 4 | adapt(top == 7 && would_run ? 0x7 : fours[top], 4, top == 3, is_positive);
}

uint16_t encode_8b10b(int value, bool *is_positive)
{
    const unsigned code = value == CODE_K28_5 ? adapt(0x0FA, 10, false, is_positive)
                                              : encode_byte(value, is_positive);
    unsigned symbol = 0;
    for (int i = 0; i < 10; i++) {
        symbol = symbol << 1 | (code >> i & 1);
    }
    return (uint16_t)symbol;
}
