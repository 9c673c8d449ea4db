#include "decoder_dsp/fir.h"

#include "decoder_dsp/fixed.h"

#include <stddef.h>

/* Between Hamming and Blackman, for about 60 dB of stop band. `turn` is 0 at the centre. */
static int64_t window_q30(uint32_t turn)
{
    return (46 * (1LL << 30) + 50LL * fixed_cos(turn) + 4LL * fixed_cos(2 * turn)) / 100;
}

/* The response at `offset` (Q16) from the centre, to an arbitrary scale. */
static int64_t windowed_sinc(int64_t offset, int count, int cutoff)
{
    const int64_t two_pi_q16 = 411775;
    const int64_t sinc = offset == 0
                             ? (two_pi_q16 * cutoff) >> 8
                             : (int64_t)fixed_sin((uint32_t)(offset * cutoff)) * 1024 / offset;
    return (sinc * window_q30((uint32_t)(offset * Q16_ONE / count))) >> 30;
}

void fir_design(int16_t *taps, int count, int cutoff, int delay)
{
    int64_t ideal[FIR_MAX_DESIGN_TAPS];
    int64_t total = 0;
    for (int k = 0; k < count; k++) {
        const int from_centre = k - (count / 2 - 1);
        ideal[k] = windowed_sinc((int64_t)from_centre * Q16_ONE - delay, count, cutoff);
        total += ideal[k];
    }

    /* Rounding the running sum keeps the total exact. */
    int64_t running = 0;
    int64_t given = 0;
    for (int k = 0; k < count; k++) {
        running += ideal[k];
        const int64_t due = round_shift64(running * (1 << (FIR_BITS + 8)) / total, 8);
        taps[k] = (int16_t)(due - given);
        given = due;
    }
}

void fir_filter(int16_t *restrict out, const int16_t *in, int count, int stride,
                const int16_t *taps)
{
    const int16_t *const first = in - (FIR_TAPS / 2 - 1);
    for (ptrdiff_t i = 0; i < count; i++) {
        out[i] = saturate16(fir_dot(first + i * stride, taps, FIR_TAPS));
    }
}

void fir_smooth(int16_t *restrict out, const int16_t *in, int count)
{
    for (int i = 0; i < count; i++) {
        const int sum = in[i - 3] + in[i + 3] + 2 * (in[i - 2] + in[i + 2]) +
                        3 * (in[i - 1] + in[i + 1]) + 4 * in[i];
        out[i] = (int16_t)round_shift(sum, 4);
    }
}

void fir_upsample(int16_t *restrict out, const int16_t *in, int count)
{
    for (ptrdiff_t i = 0; i < count; i++) {
        const int between = 157 * (in[i] + in[i + 1]) - 39 * (in[i - 1] + in[i + 2]) +
                            13 * (in[i - 2] + in[i + 3]) - 3 * (in[i - 3] + in[i + 4]);
        out[2 * i] = in[i];
        out[2 * i + 1] = saturate16(round_shift(between, 8));
    }
}
