/* The inner loop of every filter. */
#ifndef DECODER_DSP_DOT_PRODUCT_H
#define DECODER_DSP_DOT_PRODUCT_H

#include <stdint.h>

#ifdef __SSE2__
#include <emmintrin.h>
#endif

/*
 * Compilers vectorise the plain loop by themselves, but not under the sanitizers, where it would
 * take nearly half of the tests' time. Both ways give the same sum.
 */
static inline int dot_product(const int16_t *a, const int16_t *b, int count)
{
    int sum = 0;
    int k = 0;
#ifdef __SSE2__
    __m128i sums = _mm_setzero_si128();
    for (; k + 8 <= count; k += 8) {
        sums = _mm_add_epi32(sums, _mm_madd_epi16(_mm_loadu_si128((const __m128i *)(a + k)),
                                                  _mm_loadu_si128((const __m128i *)(b + k))));
    }
    sums = _mm_add_epi32(sums, _mm_srli_si128(sums, 8));
    sum = _mm_cvtsi128_si32(_mm_add_epi32(sums, _mm_srli_si128(sums, 4)));
#endif
    for (; k < count; k++) {
        sum += a[k] * b[k];
    }
    return sum;
}

/* Likewise. `count` is at most 65536. */
static inline int sum_of(const int16_t *a, int count)
{
    int sum = 0;
    int k = 0;
#ifdef __SSE2__
    __m128i sums = _mm_setzero_si128();
#pragma GCC unroll 8
    for (; k + 8 <= count; k += 8) {
        sums = _mm_add_epi32(
            sums, _mm_madd_epi16(_mm_loadu_si128((const __m128i *)(a + k)), _mm_set1_epi16(1)));
    }
    sums = _mm_add_epi32(sums, _mm_srli_si128(sums, 8));
    sum = _mm_cvtsi128_si32(_mm_add_epi32(sums, _mm_srli_si128(sums, 4)));
#endif
    for (; k < count; k++) {
        sum += a[k];
    }
    return sum;
}

#endif
