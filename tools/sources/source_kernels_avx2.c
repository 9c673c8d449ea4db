/* Each kernel does as many whole vectors as it can, and leaves the rest to the plain C. */
#include "cpu/cpu.h"
#include "models/common/signals.h"
#include "tools/sources/source_kernels.h"

#if CPU_BUILDS_AVX2
#include <immintrin.h>
#include <stddef.h>
#include <string.h>

enum { LANES = 8 };

CPU_AVX2 static inline __m128i load_half(const void *from)
{
    return _mm_loadu_si128((const __m128i *)from);
}

CPU_AVX2 static inline __m256i load_whole(const void *from)
{
    return _mm256_loadu_si256((const __m256i *)from);
}

CPU_AVX2 static inline __m256i all64(uint64_t value)
{
    return _mm256_set1_epi64x((long long)value);
}

/* first + step * index for the even lanes 0, 2, 4 and 6. */
CPU_AVX2 static inline __m256i even_steps(uint64_t first, uint64_t step)
{
    const uint64_t each[] = {first, first + 2 * step, first + 4 * step, first + 6 * step};
    return load_whole(each);
}

CPU_AVX2 static void from_full_scale(int16_t *out, const int16_t *in, int count)
{
    int i = 0;
    for (; i + 2 * LANES <= count; i += 2 * LANES) {
        _mm256_storeu_si256(
            (__m256i *)(out + i),
            _mm256_mulhrs_epi16(load_whole(in + i), _mm256_set1_epi16(ANALOG_VOLT)));
    }
    source_kernels_plain.from_full_scale(out + i, in + i, count - i);
}

CPU_AVX2 static inline __m256d add_weighted(__m256d sum, double weight, const double *in)
{
    return _mm256_add_pd(sum, _mm256_mul_pd(_mm256_set1_pd(weight), _mm256_loadu_pd(in)));
}

/* A pixel to a vector, and several at once, since each sum waits for its last addition. */
CPU_AVX2 static void stretch_rgb(double *out, const double *rgb, const struct stretch *columns,
                                 int count)
{
    enum { SUMS = 4 };
    struct stretch rest = *columns;
    const ptrdiff_t taps = rest.taps;
    for (; count >= SUMS; count -= SUMS, rest.first += SUMS, rest.weights += SUMS * taps) {
        __m256d sums[SUMS] = {0};
        for (ptrdiff_t k = 0; k < taps; k++) {
            for (ptrdiff_t n = 0; n < SUMS; n++) {
                sums[n] = add_weighted(sums[n], rest.weights[n * taps + k],
                                       rgb + 3 * (rest.first[n] + k));
            }
        }
        for (int n = 0; n < SUMS; n++, out += 3) {
            _mm_storeu_pd(out, _mm256_castpd256_pd128(sums[n]));
            _mm_store_sd(out + 2, _mm256_extractf128_pd(sums[n], 1));
        }
    }
    source_kernels_plain.stretch_rgb(out, rgb, &rest, count);
}

CPU_AVX2 static void convolve(double *out, const double *in, const double *weights, int taps,
                              int count)
{
    enum { SUMS = 8, DOUBLES = 4, BLOCK = SUMS * DOUBLES };
    for (; count >= BLOCK; count -= BLOCK, in += BLOCK) {
        __m256d sums[SUMS] = {0};
        for (ptrdiff_t k = 0; k < taps; k++) {
            for (ptrdiff_t n = 0; n < SUMS; n++) {
                sums[n] = add_weighted(sums[n], weights[k], in + k + n * DOUBLES);
            }
        }
        for (int n = 0; n < SUMS; n++, out += DOUBLES) {
            _mm256_storeu_pd(out, sums[n]);
        }
    }
    source_kernels_plain.convolve(out, in, weights, taps, count);
}

CPU_AVX2 static void interpolate(int16_t *out, const int16_t *grid, uint64_t position,
                                 uint64_t step, int count, const struct composite_tables *tables)
{
    const int16_t *const first = grid - (GRID_TAPS / 2 - 1);
    int i = 0;
    for (; i + LANES <= count; i += LANES, position += LANES * step) {
        __m256i products[LANES / 2];
        for (uint64_t n = 0; n < LANES / 2; n++) {
            const uint64_t low = position + n * step + (1ULL << (31 - GRID_PHASE_BITS));
            const uint64_t high = low + LANES / 2 * step;
            products[n] = _mm256_madd_epi16(
                _mm256_setr_m128i(load_half(first + (low >> 32)), load_half(first + (high >> 32))),
                _mm256_setr_m128i(
                    load_half(tables->taps[(uint32_t)low >> (32 - GRID_PHASE_BITS)]),
                    load_half(tables->taps[(uint32_t)high >> (32 - GRID_PHASE_BITS)])));
        }
        const __m256i sums = _mm256_hadd_epi32(_mm256_hadd_epi32(products[0], products[1]),
                                               _mm256_hadd_epi32(products[2], products[3]));
        /* Bits 14 to 29. */
        const __m256i results = _mm256_srai_epi32(
            _mm256_slli_epi32(_mm256_add_epi32(sums, _mm256_set1_epi32(1 << 13)), 2), 16);
        _mm_storeu_si128(
            (__m128i *)(out + i),
            _mm_packs_epi32(_mm256_castsi256_si128(results), _mm256_extracti128_si256(results, 1)));
    }
    source_kernels_plain.interpolate(out + i, grid, position, step, count - i, tables);
}

CPU_AVX2 static void find_places(int32_t *places, uint64_t phase, uint64_t step, int count)
{
    __m256i even = even_steps(phase, step);
    for (int i = 0; i + LANES <= count; i += LANES) {
        const __m256i angles = _mm256_blend_epi32(_mm256_srli_epi64(even, 32),
                                                  _mm256_add_epi64(even, all64(step)), 0xAA);
        _mm256_storeu_si256((__m256i *)(places + i), _mm256_srli_epi32(angles, 32 - CARRIER_BITS));
        even = _mm256_add_epi64(even, all64(LANES * step));
    }
}

/* Quicker than the gather instruction, if the places were stored well before. */
CPU_AVX2 static inline __m128i look_up(const struct composite_tables *tables, const int32_t *places)
{
    int32_t pairs[4];
    for (int i = 0; i < 4; i++) {
        memcpy(&pairs[i], tables->carrier[(uint32_t)places[i]], sizeof *pairs);
    }
    const __m128i two = _mm_insert_epi32(_mm_cvtsi32_si128(pairs[0]), pairs[1], 1);
    return _mm_insert_epi32(_mm_insert_epi32(two, pairs[2], 2), pairs[3], 3);
}

CPU_AVX2 static void modulate(int32_t *out, const struct baseband *in, uint64_t phase,
                              uint64_t step, int count, const struct composite_tables *tables)
{
    const struct baseband from = *in;
    const __m256i signs = _mm256_set1_epi32(from.v_sign * 65536 + 1);
    int i = 0;
    find_places(out, phase, step, count);
    for (; i + LANES <= count; i += LANES) {
        const __m256i carrier =
            _mm256_setr_m128i(look_up(tables, out + i), look_up(tables, out + i + LANES / 2));
        const __m256i uv =
            _mm256_or_si256(_mm256_cvtepu16_epi32(load_half(from.u + i)),
                            _mm256_slli_epi32(_mm256_cvtepu16_epi32(load_half(from.v + i)), 16));
        const __m256i chroma = _mm256_add_epi32(
            _mm256_madd_epi16(uv, _mm256_sign_epi16(carrier, signs)), _mm256_set1_epi32(1 << 13));
        _mm256_storeu_si256((__m256i *)(out + i),
                            _mm256_add_epi32(_mm256_cvtepi16_epi32(load_half(from.y + i)),
                                             _mm256_srai_epi32(chroma, 14)));
    }
    const struct baseband rest = {from.y + i, from.u + i, from.v + i, from.v_sign};
    source_kernels_plain.modulate(out + i, &rest, phase + (uint64_t)i * step, step, count - i,
                                  tables);
}

/* (z ^ z >> shift) * factor, in 64-bit lanes. */
CPU_AVX2 static inline __m256i stir(__m256i z, int shift, uint64_t factor)
{
    z = _mm256_xor_si256(z, _mm256_srli_epi64(z, shift));
    const __m256i cross =
        _mm256_add_epi64(_mm256_mul_epu32(_mm256_srli_epi64(z, 32), all64(factor)),
                         _mm256_mul_epu32(z, all64(factor >> 32)));
    return _mm256_add_epi64(_mm256_mul_epu32(z, all64(factor)), _mm256_slli_epi64(cross, 32));
}

/* Four samples, each in Q24 in a 64-bit lane. */
CPU_AVX2 static inline __m256i noise_of(__m256i z, int32_t scale)
{
    z = stir(stir(z, 30, SPLITMIX_FIRST), 27, SPLITMIX_SECOND);
    z = _mm256_xor_si256(z, _mm256_srli_epi64(z, 31));
    /* As signed numbers the four parts lose 4 * 0x8000, which is 2 more than their mean. */
    const __m256i halves =
        _mm256_madd_epi16(_mm256_xor_si256(z, _mm256_set1_epi16(INT16_MIN)), _mm256_set1_epi16(1));
    const __m256i sum = _mm256_add_epi32(halves, _mm256_srli_epi64(halves, 32));
    return _mm256_add_epi64(_mm256_mul_epi32(sum, _mm256_set1_epi32(scale)),
                            all64((uint64_t)(2LL * scale + (1 << 23))));
}

CPU_AVX2 static void add_noise(int32_t *levels, uint64_t first, int32_t scale, int count)
{
    __m256i even = even_steps(first * SPLITMIX_STEP, SPLITMIX_STEP);
    int i = 0;
    for (; i + LANES <= count;
         i += LANES, even = _mm256_add_epi64(even, all64(LANES * SPLITMIX_STEP))) {
        const __m256i odd = _mm256_add_epi64(even, all64(SPLITMIX_STEP));
        const __m256i noise =
            _mm256_blend_epi32(_mm256_srli_epi64(noise_of(even, scale), 24),
                               _mm256_slli_epi64(noise_of(odd, scale), 32 - 24), 0xAA);
        _mm256_storeu_si256((__m256i *)(levels + i),
                            _mm256_add_epi32(load_whole(levels + i), noise));
    }
    source_kernels_plain.add_noise(levels + i, first + (uint64_t)i, scale, count - i);
}

CPU_AVX2 static void saturate(int16_t *out, const int32_t *levels, int offset, int count)
{
    const __m256i offsets = _mm256_set1_epi32(offset);
    int i = 0;
    for (; i + 2 * LANES <= count; i += 2 * LANES) {
        const __m256i packed =
            _mm256_packs_epi32(_mm256_add_epi32(load_whole(levels + i), offsets),
                               _mm256_add_epi32(load_whole(levels + i + LANES), offsets));
        _mm256_storeu_si256((__m256i *)(out + i),
                            _mm256_permute4x64_epi64(packed, _MM_SHUFFLE(3, 1, 2, 0)));
    }
    source_kernels_plain.saturate(out + i, levels + i, offset, count - i);
}

const struct source_kernels source_kernels_avx2 = {
    from_full_scale, stretch_rgb, convolve, interpolate, modulate, add_noise, saturate};
#endif
