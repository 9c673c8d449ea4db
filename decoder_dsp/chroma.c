#include "decoder_dsp/chroma.h"

#include "decoder_dsp/colour_control.h"
#include "decoder_dsp/fixed.h"

#include <stddef.h>

void chroma_compensate_if(struct chroma_line *line, int count, int strength, bool v_inverted)
{
    /* A tilt across the band is a derivative in quadrature. */
    const struct chroma_line in = *line;
    const int tilt = v_inverted ? -strength : strength;
    for (int i = LINE_PAD; i < LINE_PAD + count; i++) {
        line->u[i] = saturate16(in.u[i] + round_shift((in.v[i + 1] - in.v[i - 1]) * tilt, 9));
        line->v[i] = saturate16(in.v[i] - round_shift((in.u[i + 1] - in.u[i - 1]) * tilt, 9));
    }
}

/* Colours that differ by no more than a phase error of about 20 degrees would make are alike. */
static void average_if_alike(struct chroma_line *restrict now, struct chroma_line *restrict before,
                             int count)
{
    enum { NOISE = 4 * UNITS_PER_CODE };
    for (int i = LINE_PAD; i < LINE_PAD + count; i++) {
        const int u = now->u[i];
        const int v = now->v[i];
        const int difference = abs_int(u - before->u[i]) + abs_int(v - before->v[i]);
        const int sum = abs_int(u + before->u[i]) + abs_int(v + before->v[i]);
        const bool alike = 2 * difference < sum + NOISE;
        now->u[i] = (int16_t)(alike ? round_shift(u + before->u[i], 1) : u);
        now->v[i] = (int16_t)(alike ? round_shift(v + before->v[i], 1) : v);
        before->u[i] = (int16_t)u;
        before->v[i] = (int16_t)v;
    }
}

void chroma_delay_line(struct chroma_line *line, struct chroma_line *delayed, int count,
                       bool only_alike, const struct kernels *kernels)
{
    if (only_alike) {
        average_if_alike(line, delayed, count);
        return;
    }
    kernels->average_with_delayed(line->u + LINE_PAD, delayed->u + LINE_PAD, count);
    kernels->average_with_delayed(line->v + LINE_PAD, delayed->v + LINE_PAD, count);
}

const int16_t chroma_low_pass_taps[CHROMA_BANDWIDTHS][3] = {
    {4, 4, 2}, {8, 4, 0}, {10, 4, -1}, {16, 0, 0}};

void chroma_low_pass(int16_t *restrict out, const int16_t *in, int count, int bandwidth)
{
    const int16_t centre = chroma_low_pass_taps[bandwidth][0];
    const int16_t near = chroma_low_pass_taps[bandwidth][1];
    const int16_t far = chroma_low_pass_taps[bandwidth][2];
    for (int i = 0; i < count; i++) {
        const int sum = centre * in[i] + near * in[i - 1] + near * in[i + 1] + far * in[i - 2] +
                        far * in[i + 2];
        out[i] = saturate16(round_shift(sum, 4));
    }
}

/* From Q30 factors times a Q16 scale. */
static struct axis_gains axis_gains(int64_t scale, int32_t from_u, int32_t from_v)
{
    /* ACC can ask for a gain of 60, so trade fraction bits for range as needed. */
    int bits = 13;
    while (scale >> (16 - bits) > INT16_MAX / 2) {
        bits--;
    }
    return (struct axis_gains){(int16_t)round_shift64(scale * from_u, 46 - bits),
                               (int16_t)round_shift64(scale * from_v, 46 - bits), bits};
}

void chroma_mix_axes(int16_t *restrict out, const int16_t *u, const int16_t *v, int count,
                     struct axis_gains gains)
{
    for (int i = 0; i < count; i++) {
        out[i] = saturate16(round_shift(u[i] * gains.u + v[i] * gains.v, gains.bits));
    }
}

void chroma_steepen(int16_t *restrict out, const int16_t *in, int count,
                    const struct chroma_settings *settings)
{
    for (int i = 0; i < count; i++) {
        const int bend = core(2 * in[i] - in[i - 2] - in[i + 2], settings->cti_coring);
        const int lowest = min_int(in[i], min_int(in[i - 2], in[i + 2]));
        const int highest = max_int(in[i], max_int(in[i - 2], in[i + 2]));
        const int value = clamp_int(in[i] + ((bend * settings->cti) >> 2), lowest, highest);
        out[i] = (int16_t)(abs_int(value) < settings->coring ? 0 : value);
    }
}

/* Picture units per line unit, in Q16. `codes` is the Cb or Cr for U or V equal to white. */
static int64_t axis_scale(int64_t codes_q8, int saturation, int gain, struct video_levels levels)
{
    const int64_t units = 2 * codes_q8 * PICTURE_CODE * saturation * gain;
    return (units >> (8 + 7 + ACC_BITS - 16)) / (levels.white - levels.black);
}

void chroma_process(struct chroma_line *line, int count, struct video_levels levels, int gain,
                    uint32_t hue, const struct chroma_settings *settings,
                    const struct kernels *kernels)
{
    const int64_t cb_codes_q8 = 65641; /* 224 / (1.772 x 0.493) */
    const int64_t cr_codes_q8 = 46638; /* 224 / (1.402 x 0.877) */
    const int32_t sin = fixed_sin(hue);
    const int32_t cos = fixed_cos(hue);
    const struct axis_gains gains[2] = {
        axis_gains(axis_scale(cb_codes_q8, settings->saturation_u, gain, levels), cos, -sin),
        axis_gains(axis_scale(cr_codes_q8, settings->saturation_v, gain, levels), sin, cos)};
    LINE_ALIGNED int16_t u[HALF_LINE_SIZE];
    LINE_ALIGNED int16_t v[HALF_LINE_SIZE];
    LINE_ALIGNED int16_t mixed[HALF_LINE_SIZE];

    kernels->chroma_low_pass(u, line->u + LINE_PAD, count, settings->bandwidth);
    kernels->chroma_low_pass(v, line->v + LINE_PAD, count, settings->bandwidth);
    clear_margins(mixed + LINE_PAD, count);
    for (int axis = 0; axis < 2; axis++) {
        kernels->chroma_mix_axes(mixed + LINE_PAD, u, v, count, gains[axis]);
        kernels->chroma_steepen((axis == 0 ? line->u : line->v) + LINE_PAD, mixed + LINE_PAD, count,
                                settings);
    }
}

void chroma_stretch_blue(struct chroma_line *line, const int16_t *luma, int count)
{
    enum { KNEE = 144 * PICTURE_CODE, PALE = 16 * PICTURE_CODE };
    for (ptrdiff_t i = 0; i < count; i++) {
        int16_t *const cb = &line->u[LINE_PAD + i];
        int16_t *const cr = &line->v[LINE_PAD + i];
        const int paleness = max_int(PALE - abs_int(*cb) - abs_int(*cr), 0);
        const int tint = max_int(luma[2 * i] - KNEE, 0) * paleness / (8 * PALE);
        *cb = (int16_t)(*cb + tint);
        *cr = (int16_t)(*cr - tint / 4);
    }
}
