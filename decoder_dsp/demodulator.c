#include "decoder_dsp/demodulator.h"

#include "decoder_dsp/fixed.h"

static void make_carrier(int16_t *restrict sin, int16_t *restrict cos, int count,
                         struct oscillator carrier, int v_sign, const struct decoder_tables *tables)
{
    for (int i = 0; i < count; i++) {
        const struct sine_pair pair = sine_at(tables, carrier.phase + (uint32_t)i * carrier.step);
        sin[i] = pair.sin;
        cos[i] = (int16_t)(pair.cos * v_sign);
    }
}

static void mix(int16_t *restrict out, const int16_t *in, const int16_t *carrier, int count)
{
    for (int i = 0; i < count; i++) {
        out[i] = (int16_t)round_shift(in[i] * carrier[i], 15);
    }
}

void demodulate(struct composite_line *line, int count, enum lowpass bandwidth,
                const struct decoder_tables *tables)
{
    const int16_t *const pixels = line->pixels + LINE_PAD;
    int16_t mixed[LINE_SIZE] = {0};

    make_carrier(line->sin + LINE_PAD, line->cos + LINE_PAD, count, line->carrier,
                 line->v_inverted ? -1 : 1, tables);
    mix(mixed + LINE_PAD, pixels, line->sin + LINE_PAD, count);
    fir_filter(line->band.u + LINE_PAD, mixed + LINE_PAD, count / 2, 2, tables->lowpass[bandwidth]);
    mix(mixed + LINE_PAD, pixels, line->cos + LINE_PAD, count);
    fir_filter(line->band.v + LINE_PAD, mixed + LINE_PAD, count / 2, 2, tables->lowpass[bandwidth]);
    fir_filter(line->low + LINE_PAD, pixels, count / 2, 2, tables->lowpass[LOWPASS_2100KHZ]);
}

void subtract_chroma(int16_t *restrict luma, const struct composite_line *line,
                     const struct chroma_line *chroma, int count)
{
    int16_t u[LINE_SIZE];
    int16_t v[LINE_SIZE];
    fir_upsample(u, chroma->u + LINE_PAD, count / 2);
    fir_upsample(v, chroma->v + LINE_PAD, count / 2);

    for (int i = 0; i < count / 2 * 2; i++) {
        const int at = LINE_PAD + i;
        const int modulated = round_shift(u[i] * line->sin[at] + v[i] * line->cos[at], 14);
        luma[i] = saturate16(line->pixels[at] - modulated);
    }
}
