/* Chroma after separation: from U and V to Cb and Cr in picture units. */
#ifndef DECODER_DSP_CHROMA_H
#define DECODER_DSP_CHROMA_H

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
                       bool only_alike);

/* `gain` is the ACC's, and `hue` replaces that of the settings. */
void chroma_process(struct chroma_line *line, int count, struct video_levels levels, int gain,
                    uint32_t hue, const struct chroma_settings *settings);

/* Tints pale highlights towards blue. `luma` points at its first sample. */
void chroma_stretch_blue(struct chroma_line *line, const int16_t *luma, int count);

#endif
