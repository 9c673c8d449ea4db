#include "decoder_dsp/demodulator.h"

#include "decoder_dsp/fixed.h"

void mix_with_carrier(int16_t *restrict u, int16_t *restrict v, struct composite_line *line,
                      int count, const struct decoder_tables *tables)
{
    const struct oscillator carrier = line->carrier;
    const int v_sign = line->v_inverted ? -1 : 1;
    for (int i = 0; i < count; i++) {
        const struct sine_pair pair = sine_at(tables, carrier.phase + (uint32_t)i * carrier.step);
        line->sin[LINE_PAD + i] = pair.sin;
        line->cos[LINE_PAD + i] = (int16_t)(pair.cos * v_sign);
    }
    for (int i = 0; i < count; i++) {
        u[i] = (int16_t)round_shift(line->pixels[LINE_PAD + i] * line->sin[LINE_PAD + i], 15);
        v[i] = (int16_t)round_shift(line->pixels[LINE_PAD + i] * line->cos[LINE_PAD + i], 15);
    }
}

int band_peak(const struct chroma_line *band)
{
    int16_t lowest = 0;
    int16_t highest = 0;
    for (int i = LINE_PAD; i < LINE_PAD + BAND_MAX; i++) {
        lowest = (int16_t)min_int(lowest, min_int(band->u[i], band->v[i]));
        highest = (int16_t)max_int(highest, max_int(band->u[i], band->v[i]));
    }
    return max_int(highest, -lowest);
}

void demodulate(struct composite_line *line, int count, enum lowpass bandwidth,
                const struct decoder_tables *tables)
{
    const struct kernels *const kernels = tables->kernels;
    LINE_ALIGNED int16_t u[LINE_SIZE];
    LINE_ALIGNED int16_t v[LINE_SIZE];

    kernels->mix_with_carrier(u + LINE_PAD, v + LINE_PAD, line, count, tables);
    clear_margins(u + LINE_PAD, count);
    clear_margins(v + LINE_PAD, count);
    kernels->fir_filter(line->band.u + LINE_PAD, u + LINE_PAD, count / 2, 2,
                        tables->lowpass[bandwidth]);
    kernels->fir_filter(line->band.v + LINE_PAD, v + LINE_PAD, count / 2, 2,
                        tables->lowpass[bandwidth]);
    kernels->fir_filter(line->low + LINE_PAD, line->pixels + LINE_PAD, count / 2, 2,
                        tables->lowpass[LOWPASS_2100KHZ]);
    line->band_peak = kernels->band_peak(&line->band);
}

void subtract_modulated(int16_t *restrict luma, const struct composite_line *line, const int16_t *u,
                        const int16_t *v, int count)
{
    for (int i = 0; i < count; i++) {
        const int at = LINE_PAD + i;
        const int modulated = round_shift(u[i] * line->sin[at] + v[i] * line->cos[at], 14);
        luma[i] = saturate16(line->pixels[at] - modulated);
    }
}

void subtract_chroma(int16_t *luma, const struct composite_line *line,
                     const struct chroma_line *chroma, int count, const struct kernels *kernels)
{
    LINE_ALIGNED int16_t u[LINE_SIZE];
    LINE_ALIGNED int16_t v[LINE_SIZE];
    kernels->fir_upsample(u, chroma->u + LINE_PAD, count / 2);
    kernels->fir_upsample(v, chroma->v + LINE_PAD, count / 2);
    kernels->subtract_modulated(luma, line, u, v, count / 2 * 2);
}
