/* SECAM colour: the bell filter, an FM discriminator and de-emphasis. */
#ifndef DECODER_DSP_SECAM_H
#define DECODER_DSP_SECAM_H

#include "decoder_dsp/demodulator.h"

/*
 * Replaces the component that `line` carries, and leaves the other as the line before left it.
 * `band` is its chroma, demodulated at the centre of the bell. `luma_range` is black to white.
 */
void secam_decode(struct chroma_line *held, const struct chroma_line *band,
                  const struct composite_line *line, int count, const struct raster *raster,
                  int luma_range, const struct kernels *kernels);

#endif
