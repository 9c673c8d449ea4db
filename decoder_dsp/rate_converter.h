/* Reads a band-limited signal at another sample rate: a polyphase windowed sinc. */
#ifndef DECODER_DSP_RATE_CONVERTER_H
#define DECODER_DSP_RATE_CONVERTER_H

#include "cpu/cpu.h"
#include "decoder_dsp/kernels.h"

#define RATE_CONVERTER_TABLE 32768

struct rate_converter {
    const struct kernels *kernels;
    int taps; /* a multiple of 16 */
    int phase_bits;
    _Alignas(CPU_ALIGNMENT) int16_t table[RATE_CONVERTER_TABLE];
};

/* `step` is input samples per output sample, in Q32. */
void rate_converter_init(struct rate_converter *converter, uint64_t step);

/* Output i is taken at in[(position + i * step) / 2^32]. Reads taps / 2 + 1 either side. */
void rate_converter_run(const struct rate_converter *converter, int16_t *out, const int16_t *in,
                        int count, uint64_t position, uint64_t step);

#endif
