#include "decoder_dsp/comb.h"

#include "decoder_dsp/comb_weights.h"
#include "decoder_dsp/fixed.h"

#include <string.h>

/* A measure of each chroma sample. Like a chroma_line, it starts at LINE_PAD. */
struct measure {
    int16_t at[HALF_LINE_SIZE];
};

/* What the steps below hand to each other. */
struct workspace {
    int end; /* LINE_PAD + count */
    const struct chroma_line *own;
    struct chroma_line own_narrow;
    struct measure mismatch; /* with the better of the two sides */
    struct measure balance;  /* WEIGHT_ONE where both sides count equally, 0 where only one does */
    struct measure luma;     /* what the comb took out */
};

static uint32_t turn_per_line(const struct comb_input *input)
{
    return input->lines[COMB_CENTRE + 1]->carrier.phase - input->lines[COMB_CENTRE]->carrier.phase;
}

static bool is_about_half_turn(uint32_t angle)
{
    return abs_i64((int32_t)(angle - HALF_TURN)) < 40LL * DEGREE;
}

int comb_distance(const struct comb_input *input)
{
    if (!input->is_pal && is_about_half_turn(turn_per_line(input))) {
        return 1;
    }
    return is_about_half_turn(2 * turn_per_line(input)) ? 2 : 0;
}

int comb_luma_turn(const struct comb_input *input)
{
    return (turn_per_line(input) < HALF_TURN) != input->lines[COMB_CENTRE]->v_inverted ? 1 : -1;
}

static void smooth_measure(struct measure *out, struct measure *in, int end)
{
    memset(in->at + LINE_PAD - 3, 0, 3 * sizeof(int16_t));
    memset(in->at + end, 0, 3 * sizeof(int16_t));
    fir_smooth(out->at + LINE_PAD, in->at + LINE_PAD, end - LINE_PAD);
}

static void narrow(struct chroma_line *out, const struct chroma_line *in, int end)
{
    fir_smooth(out->u + LINE_PAD, in->u + LINE_PAD, end - LINE_PAD);
    fir_smooth(out->v + LINE_PAD, in->v + LINE_PAD, end - LINE_PAD);
}

static void measure_difference(struct measure *out, const struct chroma_line *a,
                               const struct chroma_line *b, int end)
{
    struct measure raw;
    for (int i = LINE_PAD; i < end; i++) {
        raw.at[i] = saturate16(abs_int(a->u[i] - b->u[i]) + abs_int(a->v[i] - b->v[i]));
    }
    smooth_measure(out, &raw, end);
}

/* With half a turn per line, lines two apart are equal unless the picture changes. */
static void residual_of_half_turns(struct measure *restrict out, const struct chroma_line *own,
                                   const struct chroma_line *far, int end)
{
    for (int i = LINE_PAD; i < end; i++) {
        out->at[i] =
            (int16_t)((abs_int(own->u[i] - far->u[i]) + abs_int(own->v[i] - far->v[i])) / 2);
    }
}

/*
 * With a quarter turn per line, lines two apart give both chroma and luma, and so predict the line
 * between them. The signs say which way the luma has turned, as seen through the PAL switch.
 */
static void residual_of_quarter_turns(struct measure *restrict out, const struct chroma_line *own,
                                      const struct chroma_line *near, const struct chroma_line *far,
                                      int u_sign, int v_sign, int end)
{
    for (int i = LINE_PAD; i < end; i++) {
        const int u = 2 * near->u[i] - own->u[i] - far->u[i] - u_sign * (own->v[i] - far->v[i]);
        const int v = 2 * near->v[i] - own->v[i] - far->v[i] - v_sign * (own->u[i] - far->u[i]);
        out->at[i] = (int16_t)((abs_int(u) + abs_int(v)) / 4);
    }
}

/* How badly the lines on one `side` (-1 or 1) match the centre line. */
static void measure_side(struct measure *out, const struct comb_input *input, int distance,
                         int side, int end)
{
    const struct composite_line *const own = input->lines[COMB_CENTRE];
    const struct composite_line *const near = input->lines[COMB_CENTRE + side];
    const struct composite_line *const far = input->lines[COMB_CENTRE + 2 * side];
    const struct composite_line *const partner = distance == 1 ? near : far;
    struct measure raw;

    if (distance == 1) {
        residual_of_half_turns(&raw, &own->band, &far->band, end);
    } else {
        const int u_sign = side * comb_luma_turn(input);
        residual_of_quarter_turns(&raw, &own->band, &near->band, &far->band, u_sign,
                                  input->is_pal ? u_sign : -u_sign, end);
    }
    /* Colour edges mostly come with luma edges. */
    const int shift = distance == 1 ? 2 : 4;
    for (int i = LINE_PAD; i < end; i++) {
        raw.at[i] = saturate16(raw.at[i] + (abs_int(own->low[i] - partner->low[i]) >> shift));
    }
    smooth_measure(out, &raw, end);
}

/* Returns in `upward` the weight of the line above. */
static void weigh_sides(struct measure *upward, struct workspace *work,
                        const struct comb_input *input, int distance, int edge_threshold)
{
    struct measure above;
    struct measure below;
    measure_side(&above, input, distance, -1, work->end);
    measure_side(&below, input, distance, 1, work->end);

    const int floor = 1 + 2 * FLOOR_UNITS * edge_threshold;
    for (int i = LINE_PAD; i < work->end; i++) {
        const int lean =
            (below.at[i] - above.at[i]) * WEIGHT_ONE / (above.at[i] + below.at[i] + floor);
        upward->at[i] = (int16_t)clamp_int(WEIGHT_ONE / 2 + lean, 0, WEIGHT_ONE);
    }
    for (int i = LINE_PAD; i < work->end; i++) {
        work->balance.at[i] = (int16_t)(WEIGHT_ONE - abs_int(2 * upward->at[i] - WEIGHT_ONE));
        work->mismatch.at[i] = (int16_t)min_int(above.at[i], below.at[i]);
    }
}

static void blend_sides(int16_t *restrict out, const int16_t *own, const int16_t *above,
                        const int16_t *below, const struct measure *upward, int end)
{
    for (int i = LINE_PAD; i < end; i++) {
        const int other = above[i] * upward->at[i] + below[i] * (WEIGHT_ONE - upward->at[i]);
        out[i] = (int16_t)round_shift(own[i] * WEIGHT_ONE + other, WEIGHT_BITS + 1);
    }
}

/*
 * Where both sides match, the two lines not yet used narrow the vertical passband. The change is
 * held to the luma present, or PAL's phase errors would come through flat colour as dots.
 */
static void use_spare_lines(int16_t *restrict chroma, const int16_t *own, const int16_t *above,
                            const int16_t *below, int distance, const struct workspace *work)
{
    for (int i = LINE_PAD; i < work->end; i++) {
        const int spare = above[i] + below[i];
        const int change = distance == 1 ? (spare - 2 * own[i]) / 8 : (spare - 2 * chroma[i]) / 2;
        const int weighted = round_shift(change * work->balance.at[i] * 5, WEIGHT_BITS + 3);
        chroma[i] = (int16_t)(chroma[i] + clamp_int(weighted, -work->luma.at[i], work->luma.at[i]));
    }
}

static void comb_vertically(struct chroma_line *chroma, struct workspace *work,
                            const struct comb_input *input, int distance,
                            const struct measure *upward)
{
    const struct chroma_line *const above = &input->lines[COMB_CENTRE - distance]->band;
    const struct chroma_line *const below = &input->lines[COMB_CENTRE + distance]->band;
    blend_sides(chroma->u, work->own->u, above->u, below->u, upward, work->end);
    blend_sides(chroma->v, work->own->v, above->v, below->v, upward, work->end);
}

static void refine_vertically(struct chroma_line *chroma, struct workspace *work,
                              const struct comb_input *input, int distance)
{
    const struct chroma_line *const above = &input->lines[COMB_CENTRE - (3 - distance)]->band;
    const struct chroma_line *const below = &input->lines[COMB_CENTRE + (3 - distance)]->band;
    measure_difference(&work->luma, work->own, chroma, work->end);
    use_spare_lines(chroma->u, work->own->u, above->u, below->u, distance, work);
    use_spare_lines(chroma->v, work->own->v, above->v, below->v, distance, work);
}

/* Fine chroma detail is kept as far as it stands above the luma that the comb cannot cancel. */
static void weigh_detail(struct measure *restrict weight, const struct measure *detail,
                         const struct workspace *work, int distance)
{
    const int caution = distance == 1 ? 2 : 1;
    for (int i = LINE_PAD; i < work->end; i++) {
        const int leak = caution * min_int(2 * work->luma.at[i], work->mismatch.at[i]);
        const int doubt = leak * WEIGHT_ONE / (detail->at[i] + FLOOR_UNITS);
        weight->at[i] = (int16_t)clamp_int(WEIGHT_ONE * 5 / 4 - doubt, 0, WEIGHT_ONE);
    }
}

/* A smooth difference from both neighbours, with little luma about, is this line's own colour. */
static void weigh_own_line(struct measure *restrict weight, const struct chroma_line *wide,
                           const struct chroma_line *smooth, const struct workspace *work,
                           int threshold)
{
    struct measure difference;
    struct measure raw;
    struct measure texture;
    measure_difference(&difference, &work->own_narrow, smooth, work->end);
    for (int i = LINE_PAD; i < work->end; i++) {
        const int u = work->own->u[i] - work->own_narrow.u[i] - (wide->u[i] - smooth->u[i]);
        const int v = work->own->v[i] - work->own_narrow.v[i] - (wide->v[i] - smooth->v[i]);
        raw.at[i] = saturate16(abs_int(u) + abs_int(v));
    }
    smooth_measure(&texture, &raw, work->end);

    for (int i = LINE_PAD; i < work->end; i++) {
        const int evidence = min_int(difference.at[i], 2 * work->mismatch.at[i]) -
                             texture.at[i] * (threshold + 1) / 4;
        const int share = evidence * (WEIGHT_ONE * 5 / 4) / (difference.at[i] + FLOOR_UNITS);
        weight->at[i] = (int16_t)clamp_int(share, 0, WEIGHT_ONE);
    }
}

static void combine(int16_t *restrict chroma, const int16_t *smooth, const int16_t *own_narrow,
                    const struct measure *detail_weight, const struct measure *own_weight, int end)
{
    for (int i = LINE_PAD; i < end; i++) {
        const int added = (chroma[i] - smooth[i]) * detail_weight->at[i] +
                          (own_narrow[i] - smooth[i]) * own_weight->at[i];
        chroma[i] = saturate16(smooth[i] + round_shift(added, WEIGHT_BITS));
    }
}

static void adapt_bandwidth(struct chroma_line *chroma, struct workspace *work, int distance,
                            int notch_threshold)
{
    struct chroma_line smooth;
    struct measure detail;
    struct measure detail_weight;
    struct measure own_weight;

    narrow(&smooth, chroma, work->end);
    narrow(&work->own_narrow, work->own, work->end);
    measure_difference(&detail, chroma, &smooth, work->end);
    weigh_detail(&detail_weight, &detail, work, distance);
    weigh_own_line(&own_weight, chroma, &smooth, work, notch_threshold);
    combine(chroma->u, smooth.u, work->own_narrow.u, &detail_weight, &own_weight, work->end);
    combine(chroma->v, smooth.v, work->own_narrow.v, &detail_weight, &own_weight, work->end);
}

void comb_separate(struct chroma_line *chroma, const struct comb_input *input, int distance,
                   const struct comb_settings *settings)
{
    struct workspace work;
    struct measure upward = {{0}};
    work.end = LINE_PAD + input->count;
    work.own = &input->lines[COMB_CENTRE]->band;
    clear_margins(chroma->u + LINE_PAD, input->count);
    clear_margins(chroma->v + LINE_PAD, input->count);

    if (settings->fixed) {
        for (int i = LINE_PAD; i < work.end; i++) {
            upward.at[i] = WEIGHT_ONE / 2;
        }
        comb_vertically(chroma, &work, input, distance, &upward);
        return;
    }
    weigh_sides(&upward, &work, input, distance, settings->edge_threshold);
    comb_vertically(chroma, &work, input, distance, &upward);
    refine_vertically(chroma, &work, input, distance);
    adapt_bandwidth(chroma, &work, distance, settings->notch_threshold);
}
