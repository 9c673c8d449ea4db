#include "decoder_dsp/tables.h"

#include "decoder_dsp/fixed.h"

static int16_t to_q15(int32_t q30)
{
    return (int16_t)round_shift64((int64_t)q30 * INT16_MAX, 30);
}

void decoder_tables_init(struct decoder_tables *tables)
{
    static const int kilohertz[LOWPASS_COUNT] = {800, 1000, 1300, 1600, 2100, 3100};

    tables->kernels = kernels_choose();
    for (int i = 0; i < 1 << RESAMPLER_PHASE_BITS; i++) {
        fir_design(tables->resampler[i], RESAMPLER_TAPS, Q16_ONE / 4,
                   i << (16 - RESAMPLER_PHASE_BITS));
    }
    for (int i = 0; i < 1 << SCALER_PHASE_BITS; i++) {
        fir_design(tables->scaler[i], SCALER_TAPS, Q16_ONE / 2, i << (16 - SCALER_PHASE_BITS));
    }
    for (int i = 0; i < LOWPASS_COUNT; i++) {
        fir_design(tables->lowpass[i], FIR_TAPS, kilohertz[i] * Q16_ONE / 13500, 0);
    }
    /* Each entry holds the middle of its interval, so that truncating an angle adds no bias. */
    for (uint32_t i = 0; i < 1U << SINE_BITS; i++) {
        const uint32_t angle = (2 * i + 1) << (31 - SINE_BITS);
        tables->sine[i].sin = to_q15(fixed_sin(angle));
        tables->sine[(angle - QUARTER_TURN) >> (32 - SINE_BITS)].cos = tables->sine[i].sin;
    }
}
