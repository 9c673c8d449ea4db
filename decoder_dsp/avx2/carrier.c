/* What works with the subcarrier. */
#include "decoder_dsp/avx2/kernels.h"

#if CPU_BUILDS_AVX2
#include "decoder_dsp/avx2/vector.h"

/* Eight sine pairs from `pixel` on. AMD's gather instruction is slower. */
VECTOR_INLINE vector sines_at(const struct decoder_tables *tables, struct oscillator oscillator,
                              int pixel)
{
    int32_t pairs[8];
    uint32_t angle = oscillator.phase + (uint32_t)pixel * oscillator.step;
#pragma GCC unroll 8
    for (int i = 0; i < 8; i++, angle += oscillator.step) {
        memcpy(&pairs[i], &tables->sine[angle >> (32 - SINE_BITS)], sizeof *pairs);
    }
    return _mm256_setr_epi32(pairs[0], pairs[1], pairs[2], pairs[3], pairs[4], pairs[5], pairs[6],
                             pairs[7]);
}

VECTOR_INLINE vector angles_at(struct oscillator oscillator, ptrdiff_t pixel, vector offsets)
{
    return _mm256_add_epi32(all32((int)(oscillator.phase + (uint32_t)pixel * oscillator.step)),
                            offsets);
}

VECTOR_INLINE vector angles_of(struct oscillator oscillator, vector pixels)
{
    return _mm256_mullo_epi32(all32((int)oscillator.step), pixels);
}

/* The sums need 41 bits, so each product is weighted in two halves. */
CPU_AVX2 struct phasor burst_gate_avx2(const int16_t *pixels, int centre,
                                       struct oscillator oscillator,
                                       const struct decoder_tables *tables)
{
    enum { U_LOW, U_HIGH, V_LOW, V_HIGH, PARTS = 8, LOW_BITS = 15 };

    vector sums[PARTS] = {0};
    int32_t totals[PARTS];

    for (int k = 0; k < GATE_PIXELS; k += LANES / 2) {
        const int i = centre - GATE_PIXELS / 2 + k;
        const vector sines = sines_at(tables, oscillator, i);
        const vector samples =
            _mm256_cvtepu16_epi32(_mm_loadu_si128((const __m128i *)(pixels + i)));
        const vector weights =
            _mm256_cvtepu16_epi32(_mm_loadu_si128((const __m128i *)(burst_gate_window + k)));
        const vector u = _mm256_madd_epi16(samples, sines);
        const vector v = _mm256_madd_epi16(_mm256_slli_epi32(samples, 16), sines);
        sums[U_LOW] = add_products(sums[U_LOW], _mm256_and_si256(u, all32(INT16_MAX)), weights);
        sums[V_LOW] = add_products(sums[V_LOW], _mm256_and_si256(v, all32(INT16_MAX)), weights);
        sums[U_HIGH] = add_products(sums[U_HIGH], _mm256_srai_epi32(u, LOW_BITS), weights);
        sums[V_HIGH] = add_products(sums[V_HIGH], _mm256_srai_epi32(v, LOW_BITS), weights);
    }
    store(totals, sum_each(sums));
    return (struct phasor){
        round_shift(totals[U_HIGH] + (totals[U_LOW] >> LOW_BITS), 24 - LOW_BITS),
        round_shift(totals[V_HIGH] + (totals[V_LOW] >> LOW_BITS), 24 - LOW_BITS)};
}

/* Over a whole line this beats the gather instruction, if the places were stored well before. */
VECTOR_INLINE __m128i four_sines(const struct decoder_tables *tables, const uint32_t *places)
{
    int32_t pairs[4];
    for (int i = 0; i < 4; i++) {
        memcpy(&pairs[i], &tables->sine[places[i]], sizeof *pairs);
    }
    const __m128i two = _mm_insert_epi32(_mm_cvtsi32_si128(pairs[0]), pairs[1], 1);
    return _mm_insert_epi32(_mm_insert_epi32(two, pairs[2], 2), pairs[3], 3);
}

/* For each vector of pixels, the places in the table of the even ones and then of the odd. */
VECTOR_INLINE void find_places(uint32_t *places, struct oscillator carrier, int count)
{
    const vector evens = angles_of(carrier, _mm256_setr_epi32(0, 2, 4, 6, 8, 10, 12, 14));
    for (ptrdiff_t i = 0; i < count; i = next_block(i, count, LANES), places += LANES) {
        const vector angles = angles_at(carrier, i, evens);
        store(places, _mm256_srli_epi32(angles, 32 - SINE_BITS));
        store(
            places + LANES / 2,
            _mm256_srli_epi32(_mm256_add_epi32(angles, all32((int)carrier.step)), 32 - SINE_BITS));
    }
}

CPU_AVX2 void mix_with_carrier_avx2(int16_t *u, int16_t *v, struct composite_line *line, int count,
                                    const struct decoder_tables *tables)
{
    const vector v_sign = all16(line->v_inverted ? -1 : 1);
    LINE_ALIGNED uint32_t places[LINE_SIZE];
    const uint32_t *at = places;
    if (count < LANES) {
        mix_with_carrier(u, v, line, count, tables);
        return;
    }
    find_places(places, line->carrier, count);
    for (ptrdiff_t i = 0; i < count; i = next_block(i, count, LANES), at += LANES) {
        const vector even = _mm256_setr_m128i(four_sines(tables, at), four_sines(tables, at + 4));
        const vector odd =
            _mm256_setr_m128i(four_sines(tables, at + 8), four_sines(tables, at + 12));
        const vector sin = _mm256_blend_epi16(even, _mm256_slli_epi32(odd, 16), 0xAA);
        const vector cos =
            _mm256_sign_epi16(_mm256_blend_epi16(_mm256_srli_epi32(even, 16), odd, 0xAA), v_sign);
        const vector pixels = load(line->pixels + LINE_PAD + i);
        store(line->sin + LINE_PAD + i, sin);
        store(line->cos + LINE_PAD + i, cos);
        store(u + i, _mm256_mulhrs_epi16(pixels, sin));
        store(v + i, _mm256_mulhrs_epi16(pixels, cos));
    }
}

CPU_AVX2 int band_peak_avx2(const struct chroma_line *band)
{
    vector peaks = all16(0);
    for (ptrdiff_t i = 0; i < BAND_MAX; i = next_block(i, BAND_MAX, LANES)) {
        peaks = _mm256_max_epu16(peaks,
                                 _mm256_max_epu16(_mm256_abs_epi16(load(band->u + LINE_PAD + i)),
                                                  _mm256_abs_epi16(load(band->v + LINE_PAD + i))));
    }
    return highest_unsigned(peaks);
}

/* Each argument holds pairs; those of `pixels` have one in their upper half. */
VECTOR_INLINE vector less_modulated(vector pixels, vector chroma, vector carrier)
{
    return _mm256_sub_epi32(_mm256_srai_epi32(pixels, 16),
                            _mm256_srai_epi32(add_products(all32(1 << 13), chroma, carrier), 14));
}

CPU_AVX2 void subtract_modulated_avx2(int16_t *luma, const struct composite_line *line,
                                      const int16_t *u, const int16_t *v, int count)
{
    if (count < LANES) {
        subtract_modulated(luma, line, u, v, count);
        return;
    }
    for (ptrdiff_t i = 0; i < count; i = next_block(i, count, LANES)) {
        const vector pixels = load(line->pixels + LINE_PAD + i);
        const vector sin = load(line->sin + LINE_PAD + i);
        const vector cos = load(line->cos + LINE_PAD + i);
        const vector low = less_modulated(_mm256_unpacklo_epi16(pixels, pixels),
                                          _mm256_unpacklo_epi16(load(u + i), load(v + i)),
                                          _mm256_unpacklo_epi16(sin, cos));
        const vector high = less_modulated(_mm256_unpackhi_epi16(pixels, pixels),
                                           _mm256_unpackhi_epi16(load(u + i), load(v + i)),
                                           _mm256_unpackhi_epi16(sin, cos));
        store(luma + i, _mm256_packs_epi32(low, high));
    }
}

/* (shorter << 15) / longer. A double holds both exactly, and tells the quotient from the next. */
VECTOR_INLINE __m128i tangents(__m128i shorter, __m128i longer)
{
    const __m256d scaled = _mm256_mul_pd(_mm256_cvtepi32_pd(shorter), _mm256_set1_pd(1 << 15));
    return _mm256_cvttpd_epi32(_mm256_div_pd(scaled, _mm256_cvtepi32_pd(longer)));
}

VECTOR_INLINE vector atan_octant(vector t)
{
    const vector t2 = _mm256_srli_epi32(_mm256_mullo_epi32(t, t), 15);
    vector sum = all32(ATAN_T7);
    sum = _mm256_add_epi32(all32(ATAN_T5), _mm256_srai_epi32(_mm256_mullo_epi32(sum, t2), 15));
    sum = _mm256_add_epi32(all32(ATAN_T3), _mm256_srai_epi32(_mm256_mullo_epi32(sum, t2), 15));
    sum = _mm256_add_epi32(all32(ATAN_T1), _mm256_srai_epi32(_mm256_mullo_epi32(sum, t2), 15));

    /* The last product has 33 bits, so its three lowest are dealt with apart. */
    const vector low = _mm256_mullo_epi32(_mm256_and_si256(sum, all32(7)), t);
    return _mm256_add_epi32(_mm256_mullo_epi32(_mm256_srli_epi32(sum, 3), t),
                            _mm256_srli_epi32(low, 3));
}

/* about - angle, in the lanes that `mask` chooses. */
VECTOR_INLINE vector reflect(vector angle, uint32_t about, vector mask)
{
    return _mm256_blendv_epi8(angle, _mm256_sub_epi32(all32((int)about), angle), mask);
}

CPU_AVX2 void fixed_atan2_many_avx2(uint32_t *angles, const int32_t *y, const int32_t *x, int count)
{
    if (count < LANES / 2) {
        fixed_atan2_many(angles, y, x, count);
        return;
    }
    for (ptrdiff_t i = 0; i < count; i = next_block(i, count, LANES / 2)) {
        const vector ax = _mm256_abs_epi32(load(x + i));
        const vector ay = _mm256_abs_epi32(load(y + i));
        const vector shorter = _mm256_min_epi32(ax, ay);
        const vector longer = _mm256_max_epi32(_mm256_max_epi32(ax, ay), all32(1));
        const vector t = _mm256_setr_m128i(
            tangents(_mm256_castsi256_si128(shorter), _mm256_castsi256_si128(longer)),
            tangents(_mm256_extracti128_si256(shorter, 1), _mm256_extracti128_si256(longer, 1)));
        vector angle = reflect(atan_octant(t), QUARTER_TURN, _mm256_cmpgt_epi32(ay, ax));
        angle = reflect(angle, HALF_TURN, _mm256_srai_epi32(load(x + i), 31));
        store(angles + i, reflect(angle, 0, _mm256_srai_epi32(load(y + i), 31)));
    }
}
#endif
