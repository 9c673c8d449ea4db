/* Fixed-point helpers. Nothing here depends on the CPU or on libm. */
#ifndef DECODER_DSP_FIXED_H
#define DECODER_DSP_FIXED_H

#include <stdint.h>

#define Q16_ONE 65536

/* Angles are fractions of a turn: 2^32 is a whole one, so they wrap by themselves. */
#define HALF_TURN 0x80000000U
#define QUARTER_TURN 0x40000000U
#define DEGREE 11930465

/* Analog samples, ahead of any ADC. Four volts of headroom leave room for offset and hum. */
#define UNITS_PER_VOLT 8192

static inline int min_int(int a, int b)
{
    return a < b ? a : b;
}

static inline int max_int(int a, int b)
{
    return a > b ? a : b;
}

static inline int abs_int(int a)
{
    return a < 0 ? -a : a;
}

static inline int clamp_int(int value, int low, int high)
{
    return min_int(max_int(value, low), high);
}

static inline int64_t abs_i64(int64_t a)
{
    return a < 0 ? -a : a;
}

static inline int64_t clamp_i64(int64_t value, int64_t low, int64_t high)
{
    if (value < low) {
        return low;
    }
    return value > high ? high : value;
}

static inline int16_t saturate16(int value)
{
    return (int16_t)clamp_int(value, INT16_MIN, INT16_MAX);
}

/* value / 2^bits, rounded to nearest. */
static inline int round_shift(int value, int bits)
{
    return (value + (1 << (bits - 1))) >> bits;
}

static inline int64_t round_shift64(int64_t value, int bits)
{
    return (value + ((int64_t)1 << (bits - 1))) >> bits;
}

/* Takes `threshold` off the magnitude, so that small values vanish. */
static inline int core(int value, int threshold)
{
    return value - clamp_int(value, -threshold, threshold);
}

/* The low `bits` of `value` as a two's complement number. */
static inline int sign_extend(unsigned value, int bits)
{
    const unsigned sign = 1U << (bits - 1);
    return (int)((value & (2 * sign - 1)) ^ sign) - (int)sign;
}

/* sin(angle) in Q30. */
int32_t fixed_sin(uint32_t angle);

static inline int32_t fixed_cos(uint32_t angle)
{
    return fixed_sin(angle + QUARTER_TURN);
}

/* The arctangent from 0 to 1 as an odd polynomial, in 2^-20 turn. */
enum { ATAN_T1 = 166755, ATAN_T3 = -53600, ATAN_T5 = 24410, ATAN_T7 = -6506 };

/* The angle of (x, y), within 0.01 degree. */
uint32_t fixed_atan2(int32_t y, int32_t x);

/* No x or y may be INT32_MIN. */
void fixed_atan2_many(uint32_t *angles, const int32_t *y, const int32_t *x, int count);

/* Rounded down. */
uint32_t fixed_sqrt(uint64_t value);

#endif
