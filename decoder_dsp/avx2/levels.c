/* The levels ahead of the ADC, and the ADC itself. */
#include "decoder_dsp/avx2/kernels.h"

#if CPU_BUILDS_AVX2
#include "decoder_dsp/avx2/vector.h"

CPU_AVX2 int sync_peak_level_avx2(const int16_t *x, int from, int to)
{
    enum { WINDOWS = 8 };
    const int count = (to - from + SMOOTH_TAPS - 1) / SMOOTH_TAPS;
    const int16_t *const first = x + from - SMOOTH_TAPS / 2;
    vector peaks = all32(INT32_MIN);
    int32_t each[WINDOWS];
    if (count < WINDOWS) {
        return sync_peak_level(x, from, to);
    }
    for (ptrdiff_t i = 0; i < count; i = next_block(i, count, WINDOWS)) {
        vector products[WINDOWS];
        for (ptrdiff_t n = 0; n < WINDOWS; n++) {
            products[n] =
                _mm256_madd_epi16(load(first + (i + n) * SMOOTH_TAPS), load(sync_smoothing));
        }
        peaks = _mm256_max_epi32(peaks, sum_each(products));
    }
    store(each, peaks);
    for (int n = 1; n < WINDOWS; n++) {
        each[0] = max_int(each[0], each[n]);
    }
    return each[0] * (1 << LEVEL_BITS) / SMOOTH_GAIN;
}

/* The code is the high half of a 32-bit sum, so of the low halves only the carry is needed. */
CPU_AVX2 void adc_convert_avx2(int16_t *out, const int16_t *in, int count,
                               const struct clamp_agc *levels, int blanking_code)
{
    const struct adc_scale scale = adc_scale_for(levels, blanking_code);
    const vector gain = all16(scale.gain);
    const vector high_offset = all16((scale.offset >> 16) - BLANKING_CODE);
    const vector most_without_carry = all16(~scale.offset ^ INT16_MIN);
    if (count < LANES) {
        adc_convert(out, in, count, levels, blanking_code);
        return;
    }
    for (ptrdiff_t i = 0; i < count; i = next_block(i, count, LANES)) {
        const vector samples = load(in + i);
        const vector low = _mm256_xor_si256(_mm256_mullo_epi16(samples, gain), all16(INT16_MIN));
        const vector high = _mm256_add_epi16(_mm256_mulhi_epi16(samples, gain), high_offset);
        const vector code = _mm256_sub_epi16(high, _mm256_cmpgt_epi16(low, most_without_carry));
        store(out + i, _mm256_mullo_epi16(
                           clamp16(code, all16(-BLANKING_CODE), all16(ADC_MAX - BLANKING_CODE)),
                           all16(UNITS_PER_CODE)));
    }
}
#endif
