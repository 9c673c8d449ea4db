/* The picture controls, and the packing of the result. */
#include "decoder_dsp/avx2/kernels.h"

#if CPU_BUILDS_AVX2
#include "decoder_dsp/avx2/vector.h"

/* Twice a sample less two others fits in a lane if all three lie within this of each other. */
enum { WIDEST_SPREAD = INT16_MAX / 2 };

CPU_AVX2 void luma_scale_avx2(int16_t *out, const int16_t *in, int count, int16_t gain, int offset)
{
    if (count < LANES) {
        luma_scale(out, in, count, gain, offset);
        return;
    }
    for (ptrdiff_t i = 0; i < count; i = next_block(i, count, LANES)) {
        store(out + i, two_products(load(in + i), all16(gain), all16(0), all16(0),
                                    all32(offset + (1 << 12)), 13));
    }
}

/* A sample and those a span either side of it. */
struct neighbourhood {
    vector own;
    vector lowest;
    vector highest;
    vector bend; /* twice its own less the others */
};

VECTOR_INLINE struct neighbourhood look_around(const int16_t *in, int span, vector *widest)
{
    const vector own = load(in);
    const vector left = load(in - span);
    const vector right = load(in + span);
    const struct neighbourhood around = {
        .own = own,
        .lowest = _mm256_min_epi16(own, _mm256_min_epi16(left, right)),
        .highest = _mm256_max_epi16(own, _mm256_max_epi16(left, right)),
        .bend = _mm256_add_epi16(_mm256_sub_epi16(own, left), _mm256_sub_epi16(own, right)),
    };
    *widest = _mm256_max_epu16(*widest, _mm256_sub_epi16(around.highest, around.lowest));
    return around;
}

CPU_AVX2 void luma_peak_avx2(int16_t *out, const int16_t *in, int count,
                             const struct luma_settings *settings)
{
    enum { MOST_PEAKING = 31 };
    const int span = settings->peaking_span;
    const vector coring = all16(settings->peaking_coring);
    const vector gain = all16(settings->peaking << 10);
    const bool fits = count >= LANES && settings->peaking <= MOST_PEAKING;
    vector widest = all16(0);

    for (ptrdiff_t i = 0; fits && i < count; i = next_block(i, count, LANES)) {
        const struct neighbourhood around = look_around(in + i, span, &widest);
        const vector size =
            _mm256_subs_epu16(_mm256_srli_epi16(_mm256_abs_epi16(around.bend), 2), coring);
        const vector twice_edge = _mm256_sign_epi16(_mm256_add_epi16(size, size), around.bend);
        store(out + i, _mm256_adds_epi16(around.own, _mm256_mulhrs_epi16(twice_edge, gain)));
    }
    if (!fits || highest_unsigned(widest) > WIDEST_SPREAD) {
        luma_peak(out, in, count, settings);
    }
}

/* It works in place, so its last vector cannot overlap. */
CPU_AVX2 void average_with_delayed_avx2(int16_t *now, int16_t *delayed, int count)
{
    int i = 0;
    for (; i + LANES <= count; i += LANES) {
        const vector own = load(now + i);
        const vector before = load(delayed + i);
        store(now + i, _mm256_sub_epi16(_mm256_or_si256(own, before),
                                        _mm256_srai_epi16(_mm256_xor_si256(own, before), 1)));
        store(delayed + i, own);
    }
    average_with_delayed(now + i, delayed + i, count - i);
}

CPU_AVX2 void chroma_low_pass_avx2(int16_t *out, const int16_t *in, int count, int bandwidth)
{
    const int16_t *const half = chroma_low_pass_taps[bandwidth];
    const int16_t taps[] = {half[2], half[1], half[0], half[1], half[2]};
    if (count < LANES) {
        chroma_low_pass(out, in, count, bandwidth);
        return;
    }
    for (ptrdiff_t i = 0; half[2] == 0 && i < count; i = next_block(i, count, LANES)) {
        store(out + i, short_filter(in + i - 1, taps + 1, 3, 4));
    }
    for (ptrdiff_t i = 0; half[2] != 0 && i < count; i = next_block(i, count, LANES)) {
        store(out + i, short_filter(in + i - 2, taps, 5, 4));
    }
}

CPU_AVX2 void chroma_mix_axes_avx2(int16_t *out, const int16_t *u, const int16_t *v, int count,
                                   struct axis_gains gains)
{
    if (count < LANES) {
        chroma_mix_axes(out, u, v, count, gains);
        return;
    }
    for (ptrdiff_t i = 0; i < count; i = next_block(i, count, LANES)) {
        store(out + i, two_products(load(u + i), all16(gains.u), load(v + i), all16(gains.v),
                                    all32(1 << (gains.bits - 1)), gains.bits));
    }
}

CPU_AVX2 void chroma_steepen_avx2(int16_t *out, const int16_t *in, int count,
                                  const struct chroma_settings *settings)
{
    enum { MOST_CTI = 4 };
    /* From a half upward, the fraction wraps to one less than it should be. */
    const vector fraction = all16(settings->cti << 14);
    const vector adds_one = all16(settings->cti >= 2 ? -1 : 0);
    const vector bend_coring = all16(settings->cti_coring);
    const vector coring = all16(settings->coring);
    const bool fits = count >= LANES && settings->cti <= MOST_CTI;
    vector widest = all16(0);

    for (ptrdiff_t i = 0; fits && i < count; i = next_block(i, count, LANES)) {
        const struct neighbourhood around = look_around(in + i, 2, &widest);
        const vector bend = _mm256_sign_epi16(
            _mm256_subs_epu16(_mm256_abs_epi16(around.bend), bend_coring), around.bend);
        const vector added =
            _mm256_add_epi16(_mm256_mulhi_epi16(bend, fraction), _mm256_and_si256(bend, adds_one));
        const vector value =
            clamp16(_mm256_adds_epi16(around.own, added), around.lowest, around.highest);
        const vector is_kept =
            _mm256_cmpeq_epi16(_mm256_subs_epu16(coring, _mm256_abs_epi16(value)), all16(0));
        store(out + i, _mm256_and_si256(value, is_kept));
    }
    if (!fits || highest_unsigned(widest) > WIDEST_SPREAD) {
        chroma_steepen(out, in, count, settings);
    }
}

VECTOR_INLINE vector to_codes(vector samples, int zero, int lowest, int highest)
{
    const vector codes = _mm256_mulhrs_epi16(samples, all16(1 << (15 - PICTURE_BITS)));
    return clamp16(_mm256_add_epi16(codes, all16(zero)), all16(lowest), all16(highest));
}

CPU_AVX2 void scaler_pack_avx2(uint8_t *out, const int16_t *y, const int16_t *cb, const int16_t *cr,
                               int width, struct sample_range range)
{
    if (width < LANES) {
        scaler_pack(out, y, cb, cr, width, range);
        return;
    }
    for (ptrdiff_t i = 0; i < width; i = next_block(i, width, LANES)) {
        const vector blue =
            _mm256_cvtepu16_epi32(_mm_loadu_si128((const __m128i *)(cb + (i >> 1))));
        const vector red = _mm256_cvtepu16_epi32(_mm_loadu_si128((const __m128i *)(cr + (i >> 1))));
        const vector chroma = to_codes(_mm256_or_si256(blue, _mm256_slli_epi32(red, 16)), 128,
                                       range.lowest, range.highest_chroma);
        const vector luma = to_codes(load(y + i), 16, range.lowest, range.highest_luma);
        store(out + 2 * i, _mm256_or_si256(chroma, _mm256_slli_epi16(luma, 8)));
    }
}
#endif
