#include "decoder_dsp/rate_converter.h"

#include "decoder_dsp/fir.h"
#include "decoder_dsp/fixed.h"

#include <stddef.h>

enum { BLOCK = 16 };

void rate_converter_init(struct rate_converter *converter, uint64_t step)
{
    const int64_t ratio = clamp_i64((int64_t)(step >> 16), 1, 32LL * Q16_ONE);
    if (ratio <= Q16_ONE) {
        /* The signal may fill a slow input's band: 6 MHz at 13.5 needs a steep filter. */
        converter->taps = ratio < Q16_ONE * 3 / 4 ? 3 * BLOCK : 2 * BLOCK;
    } else {
        converter->taps = (int)((2 * ratio + Q16_ONE - 1) / Q16_ONE) * BLOCK;
    }
    converter->kernels = kernels_choose();
    converter->phase_bits = 9;
    while (converter->taps << converter->phase_bits > RATE_CONVERTER_TABLE) {
        converter->phase_bits--;
    }

    const int cutoff =
        ratio <= Q16_ONE ? Q16_ONE / 2 : (int)(Q16_ONE / 2 * (int64_t)Q16_ONE / ratio);
    for (ptrdiff_t phase = 0; phase < 1 << converter->phase_bits; phase++) {
        fir_design(converter->table + phase * converter->taps, converter->taps, cutoff,
                   (int)phase << (16 - converter->phase_bits));
    }
}

void rate_converter_run(const struct rate_converter *converter, int16_t *restrict out,
                        const int16_t *in, int count, uint64_t position, uint64_t step)
{
    const int16_t *const first = in - (converter->taps / 2 - 1);
    const int bits = converter->phase_bits;
    const int taps = converter->taps / BLOCK * BLOCK;

    position += 1ULL << (31 - bits);
    for (int i = 0; i < count; i++, position += step) {
        const ptrdiff_t phase = (uint32_t)position >> (32 - bits);
        out[i] =
            saturate16(fir_dot(first + (position >> 32), converter->table + phase * taps, taps));
    }
}
