/* Filters: those with fixed taps, and the two that read between samples. */
#include "decoder_dsp/avx2/kernels.h"

#if CPU_BUILDS_AVX2
#include "decoder_dsp/avx2/vector.h"

enum { OUTPUTS = 8, DECIMATED_BLOCK = 32, SHORTEST_RUN = 12 };

CPU_AVX2 void anti_alias_avx2(int16_t *out, const int16_t *in, int count)
{
    static const int16_t taps[] = {-1, 8, -28, 56, 186, 56, -28, 8, -1};
    if (count < LANES) {
        anti_alias(out, in, count);
        return;
    }
    for (ptrdiff_t i = 0; i < count; i = next_block(i, count, LANES)) {
        store(out + i, short_filter(in + i - ANTI_ALIAS_REACH, taps, 2 * ANTI_ALIAS_REACH + 1, 8));
    }
}

CPU_AVX2 void fir_upsample_avx2(int16_t *out, const int16_t *in, int count)
{
    static const int16_t taps[] = {-3, 13, -39, 157, 157, -39, 13, -3};
    if (count < LANES) {
        fir_upsample(out, in, count);
        return;
    }
    for (ptrdiff_t i = 0; i < count; i = next_block(i, count, LANES)) {
        const vector between = short_filter(in + i - 3, taps, 8, 8);
        const vector low = _mm256_unpacklo_epi16(load(in + i), between);
        const vector high = _mm256_unpackhi_epi16(load(in + i), between);
        store(out + 2 * i, _mm256_permute2x128_si256(low, high, 0x20));
        store(out + 2 * i + LANES, _mm256_permute2x128_si256(low, high, 0x31));
    }
}

VECTOR_INLINE vector load_pair(const int16_t *taps)
{
    int32_t pair = 0;
    memcpy(&pair, taps, sizeof pair);
    return all32(pair);
}

/*
 * Every second result of a filter with `groups` times LANES taps, in `count` vectors of sums.
 * A vector of input serves one sum in each group of taps, so it is loaded only once.
 */
VECTOR_INLINE void decimate_sums(vector *sums, int count, const int16_t *first, const int16_t *taps,
                                 int groups)
{
#pragma GCC unroll 8
    for (int n = 0; n < count; n++) {
        sums[n] = all32(1 << (FIR_BITS - 1));
    }
#pragma GCC unroll 1
    for (ptrdiff_t k = 0; k < LANES; k += 2) {
#pragma GCC unroll 16
        for (ptrdiff_t at = 0; at < count + groups - 1; at++) {
            const vector pairs = pinned(load(first + k + LANES * at));
#pragma GCC unroll 4
            for (ptrdiff_t group = 0; group < groups; group++) {
                if (at >= group && at - group < count) {
                    sums[at - group] = pinned(
                        add_products(sums[at - group], pairs, load_pair(taps + k + LANES * group)));
                }
            }
        }
    }
#pragma GCC unroll 8
    for (int n = 0; n < count; n++) {
        sums[n] = _mm256_srai_epi32(sums[n], FIR_BITS);
    }
}

VECTOR_INLINE void decimate(int16_t *out, int count, const int16_t *first, const int16_t *taps,
                            int tap_count)
{
    vector sums[2 * DECIMATED_BLOCK / OUTPUTS];
    decimate_sums(sums, count / OUTPUTS, first, taps, tap_count / LANES);
#pragma GCC unroll 4
    for (ptrdiff_t i = 0; i < count; i += LANES) {
        store(out + i, join(sums[i / OUTPUTS], sums[i / OUTPUTS + 1]));
    }
}

CPU_AVX2 void fir_filter_avx2(int16_t *out, const int16_t *in, int count, int stride,
                              const int16_t *taps)
{
    enum { BLOCK = 2 * DECIMATED_BLOCK, VECTORS = BLOCK / LANES };
    const int16_t *const first = in - (FIR_TAPS / 2 - 1);
    if (count < BLOCK || stride > 2) {
        fir_filter(out, in, count, stride, taps);
        return;
    }
    for (ptrdiff_t i = 0; stride == 2 && i < count; i = next_block(i, count, BLOCK)) {
        decimate(out + i, BLOCK, first + 2 * i, taps, FIR_TAPS);
    }
    for (ptrdiff_t i = 0; stride == 1 && i < count; i = next_block(i, count, BLOCK)) {
        vector even[VECTORS];
        vector odd[VECTORS];
        decimate_sums(even, VECTORS, first + i, taps, FIR_TAPS / LANES);
        decimate_sums(odd, VECTORS, first + i + 1, taps, FIR_TAPS / LANES);
        for (ptrdiff_t n = 0; n < VECTORS; n++) {
            store(out + i + LANES * n, weave(even[n], odd[n]));
        }
    }
}

/*
 * OUTPUTS results, each with the taps of its own phase. `position` is in Q32, and has been rounded
 * to a phase.
 */
VECTOR_INLINE void interpolate(int16_t *out, const int16_t *first, int64_t position, int64_t step,
                               const int16_t *table, int tap_count, int phase_bits)
{
    vector products[OUTPUTS];
#pragma GCC unroll 8
    for (int i = 0; i < OUTPUTS; i++, position += step) {
        const int16_t *const in = first + (position >> 32);
        const int16_t *const taps =
            table + (ptrdiff_t)((uint32_t)position >> (32 - phase_bits)) * tap_count;
        products[i] = _mm256_madd_epi16(load(in), load(taps));
#pragma GCC unroll 2
        for (int k = LANES; k < tap_count; k += LANES) {
            products[i] = add_products(products[i], load(in + k), load(taps + k));
        }
    }
    const vector sums = _mm256_srai_epi32(
        _mm256_add_epi32(sum_each(products), all32(1 << (FIR_BITS - 1))), FIR_BITS);
    _mm_storeu_si128((__m128i *)out, _mm256_castsi256_si128(join(sums, sums)));
}

VECTOR_INLINE void convert(const struct rate_converter *converter, int16_t *out, const int16_t *in,
                           int count, int64_t position, int64_t step, int taps)
{
    const int bits = converter->phase_bits;
    position += 1LL << (31 - bits);
    for (ptrdiff_t i = 0; i < count; i = next_block(i, count, OUTPUTS)) {
        interpolate(out + i, in - (taps / 2 - 1), position + i * step, step, converter->table, taps,
                    bits);
    }
}

CPU_AVX2 void rate_converter_run_avx2(const struct rate_converter *converter, int16_t *out,
                                      const int16_t *in, int count, uint64_t position,
                                      uint64_t step)
{
    /* The two commonest lengths get loops of their own, which unroll. */
    if (count < OUTPUTS) {
        rate_converter_run(converter, out, in, count, position, step);
    } else if (converter->taps == 2 * LANES) {
        convert(converter, out, in, count, (int64_t)position, (int64_t)step, 2 * LANES);
    } else if (converter->taps == 3 * LANES) {
        convert(converter, out, in, count, (int64_t)position, (int64_t)step, 3 * LANES);
    } else {
        convert(converter, out, in, count, (int64_t)position, (int64_t)step, converter->taps);
    }
}

/* How many pixels from one at `position` keep its phase, when each drifts so far. All are Q16. */
static int run_of_phase(int32_t position, int32_t drift)
{
    enum { PHASE = 1 << (16 - RESAMPLER_PHASE_BITS) };
    const int within = position & (PHASE - 1);
    if (drift == 0) {
        return INT16_MAX;
    }
    return 1 + (drift > 0 ? (PHASE - 1 - within) / drift : within / -drift);
}

/* Near the nominal line rate, long runs of pixels are two samples apart and share their taps. */
CPU_AVX2 void resample_line_avx2(int16_t *out, const int16_t *in, int count, int32_t position,
                                 int32_t step, const struct decoder_tables *tables)
{
    const int16_t *const first = in - (RESAMPLER_TAPS / 2 - 1);
    const int32_t drift = step - 2 * Q16_ONE;
    const bool has_runs = abs_int(drift) * SHORTEST_RUN < Q16_ONE >> RESAMPLER_PHASE_BITS;
    if (count < OUTPUTS) {
        resample_line(out, in, count, position, step, tables);
        return;
    }
    position += Q16_ONE >> (RESAMPLER_PHASE_BITS + 1);
    for (int i = 0; i < count;) {
        i = min_int(i, count - OUTPUTS);
        const int32_t at = position + i * step;
        const int run = has_runs ? min_int(run_of_phase(at, drift), count - i) : 0;
        const int16_t *const taps = tables->resampler[(uint16_t)at >> (16 - RESAMPLER_PHASE_BITS)];

        /* What a block makes past the end of its run is made again by the next. */
        if (run >= 2 * DECIMATED_BLOCK) {
            decimate(out + i, 2 * DECIMATED_BLOCK, first + (at >> 16), taps, RESAMPLER_TAPS);
            i += 2 * DECIMATED_BLOCK;
        } else if (run >= SHORTEST_RUN && i + DECIMATED_BLOCK < count) {
            decimate(out + i, DECIMATED_BLOCK, first + (at >> 16), taps, RESAMPLER_TAPS);
            i += min_int(run, DECIMATED_BLOCK);
        } else {
            interpolate(out + i, first, (int64_t)at * Q16_ONE, (int64_t)step * Q16_ONE,
                        (const int16_t *)tables->resampler, RESAMPLER_TAPS, RESAMPLER_PHASE_BITS);
            i += OUTPUTS;
        }
    }
}
#endif
