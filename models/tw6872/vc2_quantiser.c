#include "models/tw6872/vc2_quantiser.h"

#include "cpu/cpu.h"
#include "decoder_dsp/fixed.h"

#include <stddef.h>

#if CPU_BUILDS_AVX2
#include <immintrin.h>
#endif

/* So that the squares of a group fit 32 bits. */
enum { LARGEST_ERROR = 16383 };

static uint32_t factor_of(int q)
{
    static const int64_t terms[4][3] = {
        {4, 0, 1}, {503829, 52958, 105917}, {665857, 58854, 117708}, {440253, 32722, 65444}};
    const int64_t *const term = terms[q % 4];
    return (uint32_t)((term[0] * (1LL << q / 4) + term[1]) / term[2]);
}

void vc2_quantiser_init(struct vc2_quantiser *quantiser, int qindex)
{
    /* LL; then HL, LH and HH of each level. */
    static const struct {
        int count;
        int weight;
    } bands[] = {{2, 4}, {2, 2}, {2, 2}, {2, 0}, {8, 4}, {8, 4}, {8, 2}, {32, 5}, {32, 5}, {32, 3}};
    for (int band = 0, i = 0; i < VC2_BLOCK; band++) {
        const int q = max_int(qindex - bands[band].weight, 0);
        const uint32_t factor = factor_of(q);
        for (const int end = i + bands[band].count; i < end; i++) {
            quantiser->reciprocals[i] = ((4U << VC2_RECIPROCAL_BITS) + factor - 1) / factor;
            quantiser->factors[i] = factor;
            quantiser->offsets[i] = 2 + (q < 2 ? (uint32_t)q + 1 : (factor + 1) / 2);
        }
    }
}

static uint32_t top_bit(uint32_t value)
{
    return 31 - (uint32_t)__builtin_clz(value);
}

static void measure_plain(struct vc2_costs *costs, const struct vc2_quantiser *quantiser,
                          const int32_t *block)
{
    for (int group = 0; group < VC2_GROUPS; group++) {
        uint32_t bits = 0;
        uint32_t errors = 0;
        for (int i = group * VC2_GROUP; i < (group + 1) * VC2_GROUP; i++) {
            const int magnitude = abs_int(block[i]);
            const uint32_t size = vc2_quantise(quantiser, i, (uint32_t)magnitude);
            const int error = min_int(abs_int(magnitude - (int)vc2_dequantise(quantiser, i, size)),
                                      LARGEST_ERROR);
            bits += 2 * top_bit(size + 1) + 1 + (size != 0);
            errors += (uint32_t)(error * error);
        }
        costs->bits[group] = bits;
        costs->errors[group] = errors;
    }
}

/* Puts a 0 above each of 16 bits. */
static uint32_t spread(uint32_t bits)
{
    bits = (bits | bits << 8) & 0x00FF00FF;
    bits = (bits | bits << 4) & 0x0F0F0F0F;
    bits = (bits | bits << 2) & 0x33333333;
    return (bits | bits << 1) & 0x55555555;
}

static void encode_plain(struct vc2_codes *codes, const struct vc2_quantiser *quantiser,
                         const int32_t *block, int count)
{
    for (int i = 0; i < count; i++) {
        const uint32_t size = vc2_quantise(quantiser, i, (uint32_t)abs_int(block[i]));
        const uint32_t top = top_bit(size + 1);
        const uint32_t code = spread(size + 1 - (1U << top)) << 2 | 2 | (block[i] < 0);
        codes->values[i] = code >> (size == 0);
        codes->lengths[i] = 2 * top + 2 - (size == 0);
    }
}

#if CPU_BUILDS_AVX2
CPU_AVX2 static inline __m256i load(const void *from)
{
    return _mm256_loadu_si256((const __m256i *)from);
}

/* The sum of each of four vectors. */
CPU_AVX2 static inline void store_sums(uint32_t *sums, const __m256i *vectors)
{
    const __m256i halves = _mm256_hadd_epi32(_mm256_hadd_epi32(vectors[0], vectors[1]),
                                             _mm256_hadd_epi32(vectors[2], vectors[3]));
    _mm_storeu_si128((__m128i *)sums, _mm_add_epi32(_mm256_castsi256_si128(halves),
                                                    _mm256_extracti128_si256(halves, 1)));
}

CPU_AVX2 static inline __m256i sizes_of(__m256i magnitudes, const struct vc2_quantiser *quantiser,
                                        ptrdiff_t first)
{
    return _mm256_srli_epi32(_mm256_mullo_epi32(magnitudes, load(quantiser->reciprocals + first)),
                             VC2_RECIPROCAL_BITS);
}

/* A float holds these values exactly, and its exponent is 127 more than their top bit. */
CPU_AVX2 static inline __m256i top_bits(__m256i values)
{
    return _mm256_sub_epi32(_mm256_srli_epi32(_mm256_castps_si256(_mm256_cvtepi32_ps(values)), 23),
                            _mm256_set1_epi32(127));
}

CPU_AVX2 static inline __m256i lengths_of(__m256i top, __m256i is_zero)
{
    return _mm256_add_epi32(_mm256_add_epi32(top, top),
                            _mm256_add_epi32(is_zero, _mm256_set1_epi32(2)));
}

CPU_AVX2 static inline void measure_group(__m256i *bits, __m256i *errors,
                                          const struct vc2_quantiser *quantiser,
                                          const int32_t *block, ptrdiff_t first)
{
    const __m256i magnitude = _mm256_abs_epi32(load(block + first));
    const __m256i size = sizes_of(magnitude, quantiser, first);
    const __m256i is_zero = _mm256_cmpeq_epi32(size, _mm256_setzero_si256());
    const __m256i scaled =
        _mm256_add_epi32(_mm256_mullo_epi32(size, load(quantiser->factors + first)),
                         load(quantiser->offsets + first));
    const __m256i decoded = _mm256_andnot_si256(is_zero, _mm256_srli_epi32(scaled, 2));
    const __m256i error = _mm256_min_epi32(_mm256_abs_epi32(_mm256_sub_epi32(magnitude, decoded)),
                                           _mm256_set1_epi32(LARGEST_ERROR));

    *bits = lengths_of(top_bits(_mm256_add_epi32(size, _mm256_set1_epi32(1))), is_zero);
    *errors = _mm256_madd_epi16(error, error);
}

CPU_AVX2 static void measure_avx2(struct vc2_costs *costs, const struct vc2_quantiser *quantiser,
                                  const int32_t *block)
{
    for (ptrdiff_t group = 0; group < VC2_GROUPS; group += 4) {
        __m256i bits[4];
        __m256i errors[4];
        for (ptrdiff_t i = 0; i < 4; i++) {
            measure_group(bits + i, errors + i, quantiser, block, (group + i) * VC2_GROUP);
        }
        store_sums(costs->bits + group, bits);
        store_sums(costs->errors + group, errors);
    }
}

CPU_AVX2 static inline __m256i spread_step(__m256i bits, int shift, int mask)
{
    return _mm256_and_si256(_mm256_or_si256(bits, _mm256_slli_epi32(bits, shift)),
                            _mm256_set1_epi32(mask));
}

CPU_AVX2 static void encode_avx2(struct vc2_codes *codes, const struct vc2_quantiser *quantiser,
                                 const int32_t *block, int count)
{
    const __m256i one = _mm256_set1_epi32(1);
    const __m256i two = _mm256_set1_epi32(2);
    for (ptrdiff_t i = 0; i < count; i += VC2_GROUP) {
        const __m256i values = load(block + i);
        const __m256i size = sizes_of(_mm256_abs_epi32(values), quantiser, i);
        const __m256i is_zero = _mm256_cmpeq_epi32(size, _mm256_setzero_si256());
        const __m256i top = top_bits(_mm256_add_epi32(size, one));
        __m256i bits = _mm256_sub_epi32(_mm256_add_epi32(size, one), _mm256_sllv_epi32(one, top));
        bits = spread_step(spread_step(bits, 8, 0x00FF00FF), 4, 0x0F0F0F0F);
        bits = spread_step(spread_step(bits, 2, 0x33333333), 1, 0x55555555);
        bits = _mm256_or_si256(_mm256_slli_epi32(bits, 2),
                               _mm256_or_si256(two, _mm256_srli_epi32(values, 31)));
        _mm256_storeu_si256((__m256i *)(codes->values + i), _mm256_blendv_epi8(bits, one, is_zero));
        _mm256_storeu_si256((__m256i *)(codes->lengths + i), lengths_of(top, is_zero));
    }
}

static const struct vc2_kernels avx2_kernels = {measure_avx2, encode_avx2};
#endif

const struct vc2_kernels *vc2_kernels(void)
{
    static const struct vc2_kernels plain_kernels = {measure_plain, encode_plain};
    return CPU_CHOOSE(&plain_kernels, &avx2_kernels);
}
