#include "decoder_dsp/fixed.h"

#include <stdbool.h>

#define Q30_ONE (1 << 30)
#define HALF_PI_Q30 1686629713

int32_t fixed_sin(uint32_t angle)
{
    const uint32_t in_half = angle % HALF_TURN;
    const int64_t folded = in_half > QUARTER_TURN ? HALF_TURN - in_half : in_half;
    const int64_t x = (folded * HALF_PI_Q30) >> 30;
    const int64_t x2 = (x * x) >> 30;

    /* The Taylor series to x^13, in Horner form. */
    int64_t sum = Q30_ONE;
    for (int64_t n = 12; n > 0; n -= 2) {
        sum = Q30_ONE - ((x2 * sum) >> 30) / (n * (n + 1));
    }
    const int32_t magnitude = (int32_t)clamp_i64((x * sum) >> 30, 0, Q30_ONE);
    return angle < HALF_TURN ? magnitude : -magnitude;
}

/* atan(t) for t in [0, 1] as Q15. */
static uint32_t atan_octant(int64_t t)
{
    const int64_t t2 = (t * t) >> 15;
    int64_t sum = ATAN_T7;
    sum = ATAN_T5 + ((sum * t2) >> 15);
    sum = ATAN_T3 + ((sum * t2) >> 15);
    sum = ATAN_T1 + ((sum * t2) >> 15);
    return (uint32_t)((sum * t) >> 3);
}

uint32_t fixed_atan2(int32_t y, int32_t x)
{
    const int64_t ax = abs_i64(x);
    const int64_t ay = abs_i64(y);
    const bool steep = ay > ax;
    const int64_t longer = steep ? ay : ax;
    if (longer == 0) {
        return 0;
    }
    const uint32_t octant = atan_octant(((steep ? ax : ay) << 15) / longer);
    uint32_t angle = steep ? QUARTER_TURN - octant : octant;
    if (x < 0) {
        angle = HALF_TURN - angle;
    }
    return y < 0 ? 0U - angle : angle;
}

void fixed_atan2_many(uint32_t *restrict angles, const int32_t *y, const int32_t *x, int count)
{
    for (int i = 0; i < count; i++) {
        angles[i] = fixed_atan2(y[i], x[i]);
    }
}

/* Newton's method, which from above falls until it reaches the root rounded down. */
uint32_t fixed_sqrt(uint64_t value)
{
    if (value == 0) {
        return 0;
    }
    const int half_bits = (65 - __builtin_clzll(value)) / 2;
    uint64_t root = 1ULL << half_bits;
    for (uint64_t next = (root + (value >> half_bits)) / 2; next < root;
         next = (root + value / root) / 2) {
        root = next;
    }
    return (uint32_t)root;
}
