/* The adaptive comb of ../comb.c, which explains each step, fused into five passes. */
#include "decoder_dsp/avx2/kernels.h"

#if CPU_BUILDS_AVX2
#include "decoder_dsp/avx2/vector.h"
#include "decoder_dsp/comb_weights.h"

/*
 * With no louder band than this, chroma stays within 12 bits and a sign, and every sum below fits
 * in a lane. Bars at 100 % reach about 2700. Measures could pass their 13 bits, but pictures do
 * not come near that, so it is only checked afterwards.
 */
enum { LOUDEST_BAND = 3100, LARGEST_MEASURE = 8191 };

/* A line's U and V at one place. */
struct uv {
    vector u;
    vector v;
};

/* Passes run to a whole vector, past the end. What is smoothed afterwards has its margins cleared.
 */
struct workspace {
    const struct comb_input *input;
    int end;                                    /* LINE_PAD + count */
    LINE_ALIGNED int16_t above[HALF_LINE_SIZE]; /* measures, before they are smoothed */
    int16_t below[HALF_LINE_SIZE];
    int16_t removed[HALF_LINE_SIZE];
    int16_t detail[HALF_LINE_SIZE];
    int16_t difference[HALF_LINE_SIZE];
    int16_t texture[HALF_LINE_SIZE];
    int16_t mismatch[HALF_LINE_SIZE];
    int16_t balance[HALF_LINE_SIZE];
    int16_t luma[HALF_LINE_SIZE];
    struct chroma_line smooth;
    struct chroma_line own_narrow;
};

VECTOR_INLINE struct uv load_uv(const struct chroma_line *line, ptrdiff_t i)
{
    return (struct uv){load(line->u + i), load(line->v + i)};
}

VECTOR_INLINE void store_uv(struct chroma_line *line, ptrdiff_t i, struct uv value)
{
    store(line->u + i, value.u);
    store(line->v + i, value.v);
}

VECTOR_INLINE struct uv less(struct uv a, struct uv b)
{
    return (struct uv){_mm256_sub_epi16(a.u, b.u), _mm256_sub_epi16(a.v, b.v)};
}

VECTOR_INLINE vector size_of(struct uv value)
{
    return _mm256_add_epi16(_mm256_abs_epi16(value.u), _mm256_abs_epi16(value.v));
}

/* The sum of fir_smooth() is once + 2 * twice. Half of it fits in a lane. */
struct triangle {
    vector once;
    vector twice;
};

VECTOR_INLINE struct triangle triangle_at(const int16_t *in)
{
    const vector own = load(in);
    const vector near = _mm256_add_epi16(load(in - 1), load(in + 1));
    const vector middle = _mm256_add_epi16(load(in - 2), load(in + 2));
    const vector far = _mm256_add_epi16(load(in - 3), load(in + 3));
    return (struct triangle){
        _mm256_add_epi16(near, far),
        _mm256_add_epi16(_mm256_add_epi16(near, middle), _mm256_add_epi16(own, own))};
}

VECTOR_INLINE vector smooth_chroma(const int16_t *in)
{
    const struct triangle sum = triangle_at(in);
    return _mm256_mulhrs_epi16(_mm256_add_epi16(_mm256_srai_epi16(sum.once, 1), sum.twice),
                               all16(1 << 12));
}

VECTOR_INLINE vector smooth(const int16_t *measure)
{
    const struct triangle sum = triangle_at(measure);
    return _mm256_srli_epi16(_mm256_add_epi16(_mm256_avg_epu16(sum.once, all16(7)), sum.twice), 3);
}

/* `seen` gathers the bits of all measures. */
VECTOR_INLINE void store_measure(int16_t *to, vector measure, vector *seen)
{
    *seen = _mm256_or_si256(*seen, measure);
    store(to, measure);
}

VECTOR_INLINE vector quotients(vector dividends, vector divisors)
{
    return _mm256_cvttps_epi32(
        _mm256_div_ps(_mm256_cvtepi32_ps(dividends), _mm256_cvtepi32_ps(divisors)));
}

/*
 * value * factor / divisor, saturated, for an unsigned divisor. Floats hold both sides exactly,
 * and tell the quotient from the next whole number for as large as a weight gets.
 */
VECTOR_INLINE vector ratio(vector value, int factor, vector divisor)
{
    return weave(
        quotients(_mm256_madd_epi16(value, all_pairs(factor, 0)),
                  _mm256_and_si256(divisor, all32(UINT16_MAX))),
        quotients(_mm256_madd_epi16(value, all_pairs(0, factor)), _mm256_srli_epi32(divisor, 16)));
}

static const struct chroma_line *band_at(const struct workspace *work, int offset)
{
    return &work->input->lines[COMB_CENTRE + offset]->band;
}

static void clear_ends(int16_t *line, const struct workspace *work)
{
    clear_margins(line + LINE_PAD, work->end - LINE_PAD);
}

VECTOR_INLINE void measure_side(int16_t *out, const struct workspace *work, int distance, int side,
                                vector *seen)
{
    const struct comb_input *const input = work->input;
    const struct composite_line *const own = input->lines[COMB_CENTRE];
    const struct composite_line *const partner = input->lines[COMB_CENTRE + distance * side];
    const struct chroma_line *const near = band_at(work, side);
    const struct chroma_line *const far = band_at(work, 2 * side);
    const int sign = side * comb_luma_turn(input);
    const vector u_sign = all16(sign);
    const vector v_sign = all16(input->is_pal ? sign : -sign);

    for (ptrdiff_t i = LINE_PAD, end = work->end; i < end; i += LANES) {
        const struct uv across = less(load_uv(&own->band, i), load_uv(far, i));
        const vector low = load(own->low + i);
        const vector other = load(partner->low + i);
        const vector edge =
            _mm256_sub_epi16(_mm256_max_epi16(low, other), _mm256_min_epi16(low, other));
        struct uv residual = across;
        if (distance == 2) {
            const struct uv half = less(load_uv(near, i), load_uv(far, i));
            const struct uv twice = {_mm256_add_epi16(half.u, half.u),
                                     _mm256_add_epi16(half.v, half.v)};
            const struct uv turned = {_mm256_sign_epi16(across.v, u_sign),
                                      _mm256_sign_epi16(across.u, v_sign)};
            residual = less(less(twice, across), turned);
        }
        store_measure(out + i,
                      _mm256_add_epi16(_mm256_srli_epi16(size_of(residual), distance),
                                       _mm256_srli_epi16(edge, 2 * distance)),
                      seen);
    }
    clear_ends(out, work);
}

/* `upward` has 14 bits of fraction. */
VECTOR_INLINE vector blend_sides(vector own, vector above, vector below, vector upward)
{
    const vector lean =
        _mm256_mulhi_epi16(_mm256_slli_epi16(_mm256_sub_epi16(above, below), 2), upward);
    return _mm256_mulhrs_epi16(_mm256_add_epi16(_mm256_add_epi16(own, below), lean),
                               all16(1 << 14));
}

VECTOR_INLINE void comb_vertically(struct chroma_line *chroma, struct workspace *work, int distance,
                                   int edge_threshold)
{
    const struct chroma_line *const own_line = band_at(work, 0);
    const struct chroma_line *const up = band_at(work, -distance);
    const struct chroma_line *const down = band_at(work, distance);
    const vector floor = all16(1 + 2 * FLOOR_UNITS * edge_threshold);
    const vector half = all16(WEIGHT_ONE / 2);

    for (ptrdiff_t i = LINE_PAD, end = work->end; i < end; i += LANES) {
        const vector above = smooth(work->above + i);
        const vector below = smooth(work->below + i);
        const vector total = _mm256_add_epi16(_mm256_add_epi16(above, below), floor);
        const vector lean = clamp16(ratio(_mm256_sub_epi16(below, above), WEIGHT_ONE, total),
                                    all16(-WEIGHT_ONE / 2), half);
        const vector upward = _mm256_slli_epi16(_mm256_add_epi16(lean, half), 14 - WEIGHT_BITS);
        const struct uv own = load_uv(own_line, i);
        const struct uv blend = {blend_sides(own.u, load(up->u + i), load(down->u + i), upward),
                                 blend_sides(own.v, load(up->v + i), load(down->v + i), upward)};
        store_uv(chroma, i, blend);
        store(work->removed + i, size_of(less(own, blend)));
        store(work->mismatch + i, _mm256_min_epi16(above, below));
        /* Five eighths of the balance, in Q15. */
        store(work->balance + i,
              _mm256_mullo_epi16(_mm256_sub_epi16(half, _mm256_abs_epi16(lean)), all16(160)));
    }
    clear_ends(work->removed, work);
}

VECTOR_INLINE vector use_spare_lines(vector chroma, vector own, vector spare, int distance,
                                     vector balance, vector luma)
{
    const vector centre = distance == 1 ? own : chroma;
    const vector excess = _mm256_sub_epi16(_mm256_sub_epi16(spare, centre), centre);
    const vector change = _mm256_sign_epi16(
        _mm256_srli_epi16(_mm256_abs_epi16(excess), distance == 1 ? 3 : 1), excess);
    return _mm256_add_epi16(chroma, clamp16(_mm256_mulhrs_epi16(change, balance),
                                            _mm256_sub_epi16(all16(0), luma), luma));
}

VECTOR_INLINE void refine_vertically(struct chroma_line *chroma, struct workspace *work,
                                     int distance)
{
    const struct chroma_line *const own = band_at(work, 0);
    const struct chroma_line *const up = band_at(work, distance - 3);
    const struct chroma_line *const down = band_at(work, 3 - distance);

    for (ptrdiff_t i = LINE_PAD, end = work->end; i < end; i += LANES) {
        const vector luma = smooth(work->removed + i);
        const vector balance = load(work->balance + i);
        const struct uv spare = {_mm256_add_epi16(load(up->u + i), load(down->u + i)),
                                 _mm256_add_epi16(load(up->v + i), load(down->v + i))};
        store(work->luma + i, luma);
        store(chroma->u + i, use_spare_lines(load(chroma->u + i), load(own->u + i), spare.u,
                                             distance, balance, luma));
        store(chroma->v + i, use_spare_lines(load(chroma->v + i), load(own->v + i), spare.v,
                                             distance, balance, luma));
    }
    clear_ends(chroma->u, work);
    clear_ends(chroma->v, work);
}

VECTOR_INLINE void measure_bandwidth(const struct chroma_line *chroma, struct workspace *work,
                                     vector *seen)
{
    const struct chroma_line *const own = band_at(work, 0);
    for (ptrdiff_t i = LINE_PAD, end = work->end; i < end; i += LANES) {
        const struct uv smoothed = {smooth_chroma(chroma->u + i), smooth_chroma(chroma->v + i)};
        const struct uv narrow = {smooth_chroma(own->u + i), smooth_chroma(own->v + i)};
        const struct uv detail = less(load_uv(chroma, i), smoothed);
        store_measure(work->detail + i, size_of(detail), seen);
        store_measure(work->difference + i, size_of(less(narrow, smoothed)), seen);
        store_measure(work->texture + i, size_of(less(less(load_uv(own, i), narrow), detail)),
                      seen);
        store_uv(&work->smooth, i, smoothed);
        store_uv(&work->own_narrow, i, narrow);
    }
    clear_ends(work->detail, work);
    clear_ends(work->difference, work);
    clear_ends(work->texture, work);
}

VECTOR_INLINE vector weigh_detail(const struct workspace *work, ptrdiff_t i, int distance)
{
    const vector luma = load(work->luma + i);
    const vector leak = _mm256_min_epi16(_mm256_add_epi16(luma, luma), load(work->mismatch + i));
    const vector doubt = ratio(leak, (3 - distance) * WEIGHT_ONE,
                               _mm256_add_epi16(smooth(work->detail + i), all16(FLOOR_UNITS)));
    return _mm256_min_epi16(_mm256_subs_epu16(all16(WEIGHT_ONE * 5 / 4), doubt), all16(WEIGHT_ONE));
}

/* Texture is held to where its product still fits, by when it outweighs any difference. */
VECTOR_INLINE vector weigh_own_line(const struct workspace *work, ptrdiff_t i, int threshold)
{
    const vector difference = smooth(work->difference + i);
    const vector mismatch = load(work->mismatch + i);
    const vector texture =
        _mm256_min_epu16(smooth(work->texture + i), all16(UINT16_MAX / (threshold + 1)));
    const vector evidence =
        _mm256_subs_epu16(_mm256_min_epu16(difference, _mm256_add_epi16(mismatch, mismatch)),
                          _mm256_srli_epi16(_mm256_mullo_epi16(texture, all16(threshold + 1)), 2));
    return _mm256_min_epi16(
        ratio(evidence, WEIGHT_ONE * 5 / 4, _mm256_add_epi16(difference, all16(FLOOR_UNITS))),
        all16(WEIGHT_ONE));
}

VECTOR_INLINE vector combine(vector chroma, vector smoothed, vector own_narrow,
                             vector detail_weight, vector own_weight)
{
    return _mm256_add_epi16(smoothed,
                            two_products(_mm256_sub_epi16(chroma, smoothed), detail_weight,
                                         _mm256_sub_epi16(own_narrow, smoothed), own_weight,
                                         all32(WEIGHT_ONE / 2), WEIGHT_BITS));
}

VECTOR_INLINE void adapt_bandwidth(struct chroma_line *chroma, const struct workspace *work,
                                   int distance, int notch_threshold)
{
    for (ptrdiff_t i = LINE_PAD, end = work->end; i < end; i += LANES) {
        const vector detail_weight = weigh_detail(work, i, distance);
        const vector own_weight = weigh_own_line(work, i, notch_threshold);
        const struct uv wide = load_uv(chroma, i);
        const struct uv smoothed = load_uv(&work->smooth, i);
        const struct uv narrow = load_uv(&work->own_narrow, i);
        store(chroma->u + i, combine(wide.u, smoothed.u, narrow.u, detail_weight, own_weight));
        store(chroma->v + i, combine(wide.v, smoothed.v, narrow.v, detail_weight, own_weight));
    }
    clear_ends(chroma->u, work);
    clear_ends(chroma->v, work);
}

/* False if a measure was too large, so that the result is wrong. */
VECTOR_INLINE bool separate(struct chroma_line *chroma, const struct comb_input *input,
                            int distance, const struct comb_settings *settings)
{
    struct workspace work;
    vector seen = all16(0);
    work.input = input;
    work.end = LINE_PAD + input->count;
    measure_side(work.above, &work, distance, -1, &seen);
    measure_side(work.below, &work, distance, 1, &seen);
    comb_vertically(chroma, &work, distance, settings->edge_threshold);
    refine_vertically(chroma, &work, distance);
    measure_bandwidth(chroma, &work, &seen);
    adapt_bandwidth(chroma, &work, distance, settings->notch_threshold);
    return highest_unsigned(seen) <= LARGEST_MEASURE;
}

CPU_AVX2 void comb_separate_avx2(struct chroma_line *chroma, const struct comb_input *input,
                                 int distance, const struct comb_settings *settings)
{
    int loudest = 0;
    for (int i = 0; i < COMB_LINES; i++) {
        loudest = max_int(loudest, input->lines[i]->band_peak);
    }
    const bool is_done = !settings->fixed && loudest <= LOUDEST_BAND &&
                         (distance == 1 ? separate(chroma, input, 1, settings)
                                        : separate(chroma, input, 2, settings));
    if (!is_done) {
        comb_separate(chroma, input, distance, settings);
    }
}
#endif
