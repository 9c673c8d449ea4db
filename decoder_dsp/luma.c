#include "decoder_dsp/luma.h"

#include "decoder_dsp/fixed.h"

#include <string.h>

enum { WHITE = 219 * PICTURE_CODE };

void luma_peak_vertically(int16_t *luma, const int16_t *above, const int16_t *own,
                          const int16_t *below, int count, const struct luma_settings *settings,
                          const struct kernels *kernels)
{
    int16_t detail[HALF_LINE_SIZE] = {0};
    int16_t added[LINE_SIZE];

    for (int i = 0; i < count / 2; i++) {
        const int edge = core((2 * own[i] - above[i] - below[i]) / 4, settings->vertical_coring);
        detail[LINE_PAD + i] = (int16_t)round_shift(edge * settings->vertical_peaking, 3);
    }
    kernels->fir_upsample(added, detail + LINE_PAD, count / 2);
    for (int i = 0; i < count / 2 * 2; i++) {
        luma[i] = saturate16(luma[i] + added[i]);
    }
}

void luma_scale(int16_t *restrict out, const int16_t *in, int count, int16_t gain, int offset)
{
    for (int i = 0; i < count; i++) {
        out[i] = saturate16(round_shift(in[i] * gain + offset, 13));
    }
}

/* Small high-frequency detail is taken for noise and removed; larger detail loses only that much.
 */
static void reduce_noise(int16_t *restrict out, const int16_t *in, int count, int threshold)
{
    for (int i = 0; i < count; i++) {
        const int detail = (6 * in[i] - 2 * (in[i - 1] + in[i + 1]) - in[i - 2] - in[i + 2]) / 8;
        out[i] = saturate16(in[i] - clamp_int(detail, -threshold, threshold));
    }
}

void luma_peak(int16_t *restrict out, const int16_t *in, int count,
               const struct luma_settings *settings)
{
    const int span = settings->peaking_span;
    for (int i = 0; i < count; i++) {
        const int edge =
            core((2 * in[i] - in[i - span] - in[i + span]) / 4, settings->peaking_coring);
        out[i] = saturate16(in[i] + round_shift(edge * settings->peaking, 4));
    }
}

void luma_process(int16_t *luma, int count, struct video_levels levels,
                  const struct luma_settings *settings, const struct kernels *kernels)
{
    LINE_ALIGNED int16_t buffer[LINE_SIZE];
    int16_t *const work = buffer + LINE_PAD;
    const size_t bytes = (size_t)count * sizeof *luma;
    const int range = levels.white - levels.black;
    const int gain = (2 * WHITE * settings->contrast + range / 2) / range;

    kernels->luma_scale(work - LINE_MARGIN, luma - LINE_MARGIN, count + 2 * LINE_MARGIN,
                        (int16_t)gain, settings->brightness * (1 << 13) - levels.black * gain);
    if (settings->noise_threshold > 0) {
        reduce_noise(luma, work, count, settings->noise_threshold);
        memcpy(work, luma, bytes);
    }
    if (settings->peaking > 0) {
        kernels->luma_peak(luma, work, count, settings);
    } else {
        memcpy(luma, work, bytes);
    }
}
