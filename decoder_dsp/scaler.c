#include "decoder_dsp/scaler.h"

#include "decoder_dsp/fixed.h"

#include <stddef.h>
#include <string.h>

enum { MARGIN = 32, CROP_SIZE = MAX_WIDTH + 2 * MARGIN, CHROMA_PHASE_BITS = 3 };

int scaler_width(const struct scaler_settings *settings)
{
    return settings->width * SCALE_UNITY / settings->horizontal_ratio / 2 * 2;
}

bool scaler_keeps_line(const struct scaler_settings *settings, int line)
{
    return line * SCALE_UNITY % settings->vertical_ratio < SCALE_UNITY;
}

/* Copies `width` samples from in[from], and MARGIN more each side, to out[MARGIN]. */
static void crop(int16_t *out, const int16_t *in, int count, int from, int width)
{
    const int first = clamp_int(from - MARGIN, 0, count);
    const int end = clamp_int(from + width + MARGIN, 0, count);
    memset(out, 0, (size_t)(width + 2 * MARGIN) * sizeof *out);
    if (end > first) {
        memcpy(out + (first - from + MARGIN), in + first, (size_t)(end - first) * sizeof *out);
    }
}

static void scale_luma(int16_t *out, const int16_t *in, const struct scaler_settings *settings,
                       const struct decoder_tables *tables)
{
    static const enum lowpass prefilters[] = {[PREFILTER_HALF] = LOWPASS_3100KHZ,
                                              [PREFILTER_QUARTER] = LOWPASS_1600KHZ,
                                              [PREFILTER_EIGHTH] = LOWPASS_800KHZ};
    int16_t filtered[CROP_SIZE];
    if (settings->prefilter != PREFILTER_NONE) {
        fir_filter(filtered, in - SCALER_TAPS, settings->width + 2 * SCALER_TAPS, 1,
                   tables->lowpass[prefilters[settings->prefilter]]);
        in = filtered + SCALER_TAPS;
    }
    const int width = scaler_width(settings);
    if (settings->horizontal_ratio == SCALE_UNITY) {
        memcpy(out, in, (size_t)width * sizeof *out);
        return;
    }
    for (int i = 0; i < width; i++) {
        const int at = i * settings->horizontal_ratio;
        const int phase = at % SCALE_UNITY * (1 << SCALER_PHASE_BITS) / SCALE_UNITY;
        out[i] = saturate16(fir_dot(in + at / SCALE_UNITY - (SCALER_TAPS / 2 - 1),
                                    tables->scaler[phase], SCALER_TAPS));
    }
}

/* `offset` is that of the first sample, in 256ths. */
static void scale_chroma(int16_t *restrict out, const int16_t *in, int offset,
                         const struct scaler_settings *settings)
{
    enum { PHASES = 1 << CHROMA_PHASE_BITS };
    const int count = scaler_width(settings) / 2;
    if (settings->horizontal_ratio == SCALE_UNITY && offset == 0) {
        memcpy(out, in, (size_t)count * sizeof *out);
        return;
    }
    for (int i = 0; i < count; i++) {
        const int at = offset + i * settings->horizontal_ratio;
        const int16_t *const pair = in + at / SCALE_UNITY;
        const int phase = at % SCALE_UNITY * PHASES / SCALE_UNITY;
        out[i] =
            (int16_t)round_shift(pair[0] * (PHASES - phase) + pair[1] * phase, CHROMA_PHASE_BITS);
    }
}

static uint8_t to_code(int16_t sample, int16_t zero, int16_t lowest, int16_t highest)
{
    const int16_t code = (int16_t)((((sample >> (PICTURE_BITS - 1)) + 1) >> 1) + zero);
    return (uint8_t)clamp_int(code, lowest, highest);
}

static void pack(uint8_t *restrict out, const int16_t *y, const int16_t *cb, const int16_t *cr,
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
    int16_t cropped[CROP_SIZE];
    int16_t y[MAX_WIDTH] = {0};
    int16_t cb[MAX_WIDTH / 2] = {0};
    int16_t cr[MAX_WIDTH / 2] = {0};

    crop(cropped, luma, count, from - luma_delay, settings->width);
    scale_luma(y, cropped + MARGIN, settings, tables);
    crop(cropped, chroma->u + LINE_PAD, count / 2, from >> 1, settings->width / 2);
    scale_chroma(cb, cropped + MARGIN, offset, settings);
    crop(cropped, chroma->v + LINE_PAD, count / 2, from >> 1, settings->width / 2);
    scale_chroma(cr, cropped + MARGIN, offset, settings);
    pack(out, y, cb, cr, scaler_width(settings), settings->range);
}
