/* Filter taps, sines and kernels. Worked out once, and shared by all decoders of a chip. */
#ifndef DECODER_DSP_TABLES_H
#define DECODER_DSP_TABLES_H

#include "cpu/cpu.h"
#include "decoder_dsp/fir.h"
#include "decoder_dsp/kernels.h"

#define RESAMPLER_TAPS 48
#define RESAMPLER_PHASE_BITS 8
#define SCALER_TAPS 6
#define SCALER_PHASE_BITS 5
#define SINE_BITS 11

/* Low-pass filters at the pixel rate, named for their cut-off at 13.5 MHz. */
enum lowpass {
    LOWPASS_800KHZ,
    LOWPASS_1000KHZ,
    LOWPASS_1300KHZ,
    LOWPASS_1600KHZ,
    LOWPASS_2100KHZ,
    LOWPASS_3100KHZ,
    LOWPASS_COUNT
};

struct sine_pair {
    int16_t sin; /* Q15 */
    int16_t cos;
};

struct decoder_tables {
    const struct kernels *kernels;
    _Alignas(CPU_ALIGNMENT) int16_t resampler[1 << RESAMPLER_PHASE_BITS][RESAMPLER_TAPS];
    int16_t scaler[1 << SCALER_PHASE_BITS][SCALER_TAPS];
    int16_t lowpass[LOWPASS_COUNT][FIR_TAPS];
    struct sine_pair sine[1 << SINE_BITS];
};

void decoder_tables_init(struct decoder_tables *tables);

static inline struct sine_pair sine_at(const struct decoder_tables *tables, uint32_t angle)
{
    return tables->sine[angle >> (32 - SINE_BITS)];
}

#endif
