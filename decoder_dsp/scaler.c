#include "decoder_dsp/scaler.h"

#include "decoder_dsp/fixed.h"

#include <stddef.h>
#include <string.h>

enum { MARGIN = 32, CHROMA_MARGIN = 2, CROP_SIZE = MAX_WIDTH + 2 * MARGIN, CHROMA_PHASE_BITS = 3 };

int scaler_width(const struct scaler_settings *settings)
{
    return settings->width * SCALE_UNITY / settings->horizontal_ratio / 2 * 2;
}

bool scaler_keeps_line(const struct scaler_settings *settings, int line)
{
    return line * SCALE_UNITY % settings->vertical_ratio < SCALE_UNITY;
}

/* Finds `width` samples from in[from], with `margin` more each side, or makes them in `room`. */
static const int16_t *crop(int16_t *room, const int16_t *in, int count, int from, int width,
                           int margin)
{
    const int first = clamp_int(from - margin, 0, count);
    const int end = clamp_int(from + width + margin, 0, count);
    if (end - first == width + 2 * margin) {
        return in + from;
    }
    memset(room, 0, (size_t)(width + 2 * margin) * sizeof *room);
    if (end > first) {
        memcpy(room + (first - from + margin), in + first, (size_t)(end - first) * sizeof *room);
    }
    return room + margin;
}

/* Each of these two returns `out`, or `in` if that needs no change. */
static const int16_t *scale_luma(int16_t *out, const int16_t *in,
                                 const struct scaler_settings *settings,
                                 const struct decoder_tables *tables)
{
    static const enum lowpass prefilters[] = {[PREFILTER_HALF] = LOWPASS_3100KHZ,
                                              [PREFILTER_QUARTER] = LOWPASS_1600KHZ,
                                              [PREFILTER_EIGHTH] = LOWPASS_800KHZ};
    int16_t filtered[CROP_SIZE];
    if (settings->prefilter == PREFILTER_NONE && settings->horizontal_ratio == SCALE_UNITY) {
        return in;
    }
    if (settings->prefilter != PREFILTER_NONE) {
        tables->kernels->fir_filter(filtered, in - SCALER_TAPS, settings->width + 2 * SCALER_TAPS,
                                    1, tables->lowpass[prefilters[settings->prefilter]]);
        in = filtered + SCALER_TAPS;
    }
    const int width = scaler_width(settings);
    if (settings->horizontal_ratio == SCALE_UNITY) {
        return memcpy(out, in, (size_t)width * sizeof *out);
    }
    for (int i = 0; i < width; i++) {
        const int at = i * settings->horizontal_ratio;
        const int phase = at % SCALE_UNITY * (1 << SCALER_PHASE_BITS) / SCALE_UNITY;
        out[i] = saturate16(fir_dot(in + at / SCALE_UNITY - (SCALER_TAPS / 2 - 1),
                                    tables->scaler[phase], SCALER_TAPS));
    }
    return out;
}

/* `offset` is that of the first sample, in 256ths. */
static const int16_t *scale_chroma(int16_t *restrict out, const int16_t *in, int offset,
                                   const struct scaler_settings *settings)
{
    enum { PHASES = 1 << CHROMA_PHASE_BITS };
    const int count = scaler_width(settings) / 2;
    if (settings->horizontal_ratio == SCALE_UNITY && offset == 0) {
        return in;
    }
    for (int i = 0; i < count; i++) {
        const int at = offset + i * settings->horizontal_ratio;
        const int16_t *const pair = in + at / SCALE_UNITY;
        const int phase = at % SCALE_UNITY * PHASES / SCALE_UNITY;
        out[i] =
            (int16_t)round_shift(pair[0] * (PHASES - phase) + pair[1] * phase, CHROMA_PHASE_BITS);
    }
    return out;
}

static uint8_t to_code(int16_t sample, int16_t zero, int16_t lowest, int16_t highest)
{
    const int16_t code = (int16_t)((((sample >> (PICTURE_BITS - 1)) + 1) >> 1) + zero);
    return (uint8_t)clamp_int(code, lowest, highest);
}

void scaler_pack(uint8_t *restrict out, const int16_t *y, const int16_t *cb, const int16_t *cr,
                 int width, struct sample_range range)
{
    for (ptrdiff_t i = 0; i < width / 2; i++) {
        out[4 * i] = to_code(cb[i], 128, range.lowest, range.highest_chroma);
        out[4 * i + 1] = to_code(y[2 * i], 16, range.lowest, range.highest_luma);
        out[4 * i + 2] = to_code(cr[i], 128, range.lowest, range.highest_chroma);
        out[4 * i + 3] = to_code(y[2 * i + 1], 16, range.lowest, range.highest_luma);
    }
}

void scale_line(uint8_t *out, const int16_t *luma, const struct chroma_line *chroma, int count,
                int first, int luma_delay, const struct scaler_settings *settings,
                const struct decoder_tables *tables)
{
    const int from = first + settings->left;
    const int offset =
        (from & 1) * (SCALE_UNITY / 2) + settings->centred_chroma * (SCALE_UNITY / 4);
    const int16_t *const inputs[2] = {chroma->u + LINE_PAD, chroma->v + LINE_PAD};
    int16_t cropped[3][CROP_SIZE];
    int16_t scaled[3][MAX_WIDTH];
    const int16_t *cb_cr[2];

    for (int i = 0; i < 2; i++) {
        const int16_t *const in =
            crop(cropped[i], inputs[i], count / 2, from >> 1, settings->width / 2, CHROMA_MARGIN);
        cb_cr[i] = scale_chroma(scaled[i], in, offset, settings);
    }
    const int16_t *const y =
        crop(cropped[2], luma, count, from - luma_delay, settings->width, MARGIN);
    tables->kernels->scaler_pack(out, scale_luma(scaled[2], y, settings, tables), cb_cr[0],
                                 cb_cr[1], scaler_width(settings), settings->range);
}
