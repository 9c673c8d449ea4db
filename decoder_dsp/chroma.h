/* Chroma after separation: from U and V to Cb and Cr in picture units. */
#ifndef DECODER_DSP_CHROMA_H
#define DECODER_DSP_CHROMA_H

#include "decoder_dsp/kernels.h"
#include "decoder_dsp/standard.h"

struct chroma_settings {
    int if_compensation;         /* Q8: lifts the upper sideband and lowers the other by as much */
    bool averages[SYSTEM_COUNT]; /* through the delay line */
    bool averages_only_alike;
    int bandwidth; /* 0, narrowest, to 3, unfiltered */
    uint32_t hue;
    int saturation_u; /* Q7 */
    int saturation_v;
    int cti; /* quarters */
    int cti_coring;
    int coring;
    bool blue_stretch;
};

/* Each works in place on `count` samples. */
void chroma_compensate_if(struct chroma_line *line, int count, int strength, bool v_inverted);

/* Averages with the line before, which `delayed` holds, and leaves this line there. */
void chroma_delay_line(struct chroma_line *line, struct chroma_line *delayed, int count,
                       bool only_alike, const struct kernels *kernels);

/* `gain` is the ACC's, and `hue` replaces that of the settings. */
void chroma_process(struct chroma_line *line, int count, struct video_levels levels, int gain,
                    uint32_t hue, const struct chroma_settings *settings,
                    const struct kernels *kernels);

/* Tints pale highlights towards blue. `luma` points at its first sample. */
void chroma_stretch_blue(struct chroma_line *line, const int16_t *luma, int count);

/* Kernels. Their pointers are to first samples. */

/* Sixteenths, from the centre outward: -3 dB at 0.6, 1.2 and 1.7 MHz, and no filter. */
#define CHROMA_BANDWIDTHS 4
extern const int16_t chroma_low_pass_taps[CHROMA_BANDWIDTHS][3];

void chroma_low_pass(int16_t *out, const int16_t *in, int count, int bandwidth);

struct axis_gains {
    int16_t u;
    int16_t v;
    int bits; /* of fraction */
};

void chroma_mix_axes(int16_t *out, const int16_t *u, const int16_t *v, int count,
                     struct axis_gains gains);

/* Steepens edges, held between the levels on either side so that nothing overshoots. */
void chroma_steepen(int16_t *out, const int16_t *in, int count,
                    const struct chroma_settings *settings);

#endif
