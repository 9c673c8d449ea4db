/* Detects analog copy protection: false sync pulses in vertical blanking, and colour stripes. */
#ifndef DECODER_DSP_COPY_PROTECTION_H
#define DECODER_DSP_COPY_PROTECTION_H

#include "decoder_dsp/standard.h"

struct copy_protection_status {
    bool has_pulses;
    int stripe_lines; /* the height of the colour stripes; 0 if there are none */
};

struct copy_protection {
    struct copy_protection_status status; /* of the last whole field */
    int pulse_lines;
    int stripes;
    int striped_lines;
};

/* `ended_stripe` is the height of a run of inverted bursts that ended on this line, or 0. */
void copy_protection_add_line(struct copy_protection *detector, const int16_t *pixels,
                              const struct raster *raster, int row, int ended_stripe);

#endif
