/* Luma after separation: levels, noise reduction and peaking. Results are in picture units. */
#ifndef DECODER_DSP_LUMA_H
#define DECODER_DSP_LUMA_H

#include "decoder_dsp/kernels.h"
#include "decoder_dsp/standard.h"

struct luma_settings {
    int contrast;   /* Q12 */
    int brightness; /* picture units, like every threshold here */
    int noise_threshold;
    int peaking;      /* sixteenths */
    int peaking_span; /* pixels: the boost peaks at the pixel rate over twice this */
    int peaking_coring;
    int vertical_peaking; /* eighths */
    int vertical_coring;
    bool averages_lines;
    int delay; /* pixels, against chroma */
};

/* Adds cored vertical detail to `luma`, which is still in line units. The rest are low bands. */
void luma_peak_vertically(int16_t *luma, const int16_t *above, const int16_t *own,
                          const int16_t *below, int count, const struct luma_settings *settings,
                          const struct kernels *kernels);

/* In place. Reads LINE_MARGIN samples either side. */
void luma_process(int16_t *luma, int count, struct video_levels levels,
                  const struct luma_settings *settings, const struct kernels *kernels);

/* Kernels. The first makes in * gain + offset, both in Q13. */
void luma_scale(int16_t *out, const int16_t *in, int count, int16_t gain, int offset);
void luma_peak(int16_t *out, const int16_t *in, int count, const struct luma_settings *settings);

#endif
