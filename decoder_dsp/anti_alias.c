#include "decoder_dsp/anti_alias.h"

#include "decoder_dsp/fixed.h"

/* 1 - sin^8(w / 2), which is maximally flat. */
void anti_alias(int16_t *restrict out, const int16_t *in, int count)
{
    for (int i = 0; i < count; i++) {
        const int sum = 186 * in[i] + 56 * (in[i - 1] + in[i + 1]) - 28 * (in[i - 2] + in[i + 2]) +
                        8 * (in[i - 3] + in[i + 3]) - (in[i - 4] + in[i + 4]);
        out[i] = saturate16(round_shift(sum, 8));
    }
}
