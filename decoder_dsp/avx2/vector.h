/*
 * Sixteen 16-bit samples at a time, and the ways in which the kernels widen them.
 *
 * A kernel ends a line with a vector that overlaps the one before, so it needs no scalar tail and
 * writes nothing past the end. A line shorter than one vector goes to the plain C.
 */
#ifndef DECODER_DSP_AVX2_VECTOR_H
#define DECODER_DSP_AVX2_VECTOR_H

#include "cpu/cpu.h"

#include <immintrin.h>
#include <stddef.h>
#include <stdint.h>

#define VECTOR_INLINE CPU_AVX2 __attribute__((always_inline)) static inline

typedef __m256i vector;

enum { LANES = 16 };

/* Where the block after that at `i` starts: `count` once that was the last. */
static inline ptrdiff_t next_block(ptrdiff_t i, ptrdiff_t count, ptrdiff_t size)
{
    if (__builtin_expect(i + 2 * size <= count, 1)) {
        return i + size;
    }
    return i + size < count ? count - size : count;
}

VECTOR_INLINE vector load(const void *from)
{
    return _mm256_loadu_si256((const vector *)from);
}

VECTOR_INLINE void store(void *to, vector value)
{
    _mm256_storeu_si256((vector *)to, value);
}

/* Holds a value in a register, where a compiler would load it again or reorder the sums into it. */
VECTOR_INLINE vector pinned(vector value)
{
    __asm__("" : "+x"(value));
    return value;
}

VECTOR_INLINE vector all16(int value)
{
    return _mm256_set1_epi16((int16_t)value);
}

VECTOR_INLINE vector all32(int value)
{
    return _mm256_set1_epi32(value);
}

/* Factors for the first and the second sample of each pair. */
VECTOR_INLINE vector all_pairs(int first, int second)
{
    return all32((int)((uint32_t)second << 16 | (uint16_t)first));
}

/* Adds to each 32-bit sum the products of two pairs. */
VECTOR_INLINE vector add_products(vector sum, vector pairs, vector factors)
{
    return _mm256_add_epi32(sum, _mm256_madd_epi16(pairs, factors));
}

VECTOR_INLINE vector clamp16(vector value, vector lowest, vector highest)
{
    return _mm256_min_epi16(_mm256_max_epi16(value, lowest), highest);
}

/* Saturates the 32-bit results for the even and the odd samples, and puts them in order. */
VECTOR_INLINE vector weave(vector even, vector odd)
{
    const vector order = _mm256_setr_epi8(0, 1, 8, 9, 2, 3, 10, 11, 4, 5, 12, 13, 6, 7, 14, 15, 0,
                                          1, 8, 9, 2, 3, 10, 11, 4, 5, 12, 13, 6, 7, 14, 15);
    return _mm256_shuffle_epi8(_mm256_packs_epi32(even, odd), order);
}

/* Saturates the 32-bit results for the first and the last eight samples. */
VECTOR_INLINE vector join(vector first, vector last)
{
    return _mm256_permute4x64_epi64(_mm256_packs_epi32(first, last), _MM_SHUFFLE(3, 1, 2, 0));
}

/* (a * b + c * d + offset) >> bits, saturated. `offset` has 32-bit lanes. */
VECTOR_INLINE vector two_products(vector a, vector b, vector c, vector d, vector offset, int bits)
{
    const vector low =
        add_products(offset, _mm256_unpacklo_epi16(a, c), _mm256_unpacklo_epi16(b, d));
    const vector high =
        add_products(offset, _mm256_unpackhi_epi16(a, c), _mm256_unpackhi_epi16(b, d));
    return _mm256_packs_epi32(_mm256_srai_epi32(low, bits), _mm256_srai_epi32(high, bits));
}

/* Sums of a short filter, before they are shifted. */
struct sums {
    vector even;
    vector odd;
};

/*
 * `count` taps from `first`, with half of 2^bits for rounding. An odd count reads no further than
 * it needs, since the odd samples' taps are those of the even ones moved along by one.
 */
VECTOR_INLINE struct sums short_filter_sums(const int16_t *first, const int16_t *taps, int count,
                                            int bits)
{
    struct sums sums = {all32(1 << (bits - 1)), all32(1 << (bits - 1))};
#pragma GCC unroll 8
    for (int k = 0; k < count; k += 2) {
        const vector pairs = pinned(load(first + k));
        sums.even =
            add_products(sums.even, pairs, all_pairs(taps[k], k + 1 < count ? taps[k + 1] : 0));
        sums.odd =
            count % 2 == 0
                ? add_products(sums.odd, load(first + k + 1), all_pairs(taps[k], taps[k + 1]))
                : add_products(sums.odd, pairs, all_pairs(k > 0 ? taps[k - 1] : 0, taps[k]));
    }
    return sums;
}

VECTOR_INLINE vector short_filter(const int16_t *first, const int16_t *taps, int count, int bits)
{
    const struct sums sums = short_filter_sums(first, taps, count, bits);
    return weave(_mm256_srai_epi32(sums.even, bits), _mm256_srai_epi32(sums.odd, bits));
}

/* The sum of each of eight vectors' 32-bit lanes, in order. */
VECTOR_INLINE vector sum_each(const vector *v)
{
    vector quarters[2];
    for (ptrdiff_t i = 0; i < 2; i++, v += 4) {
        const vector a =
            _mm256_add_epi32(_mm256_unpacklo_epi32(v[0], v[1]), _mm256_unpackhi_epi32(v[0], v[1]));
        const vector b =
            _mm256_add_epi32(_mm256_unpacklo_epi32(v[2], v[3]), _mm256_unpackhi_epi32(v[2], v[3]));
        quarters[i] = _mm256_add_epi32(_mm256_unpacklo_epi64(a, b), _mm256_unpackhi_epi64(a, b));
    }
    return _mm256_add_epi32(_mm256_blend_epi32(quarters[0], quarters[1], 0xF0),
                            _mm256_permute2x128_si256(quarters[0], quarters[1], 0x21));
}

VECTOR_INLINE int highest_unsigned(vector value)
{
    const __m128i half =
        _mm_max_epu16(_mm256_castsi256_si128(value), _mm256_extracti128_si256(value, 1));
    return ~_mm_cvtsi128_si32(_mm_minpos_epu16(_mm_xor_si128(half, _mm_set1_epi8(-1)))) &
           UINT16_MAX;
}

#endif
