/* A VC-2 low-delay encoder at Level 65: LeGall 5/3 to depth 3, and slices of 16x8 pixels. */
#ifndef MODELS_TW6872_VC2_ENCODER_H
#define MODELS_TW6872_VC2_ENCODER_H

#include "models/tw6872/vc2_slice.h"

#include <stddef.h>

#define VC2_MOST_SAMPLES (1920 * 544)
#define VC2_MOST_BYTES 414720

struct vc2_picture {
    const uint32_t *words; /* Y in the low ten bits, and Cb or Cr above */
    ptrdiff_t stride;
    int width;
    int height;
    int bytes; /* that all its slices take together */
};

/* Room for the coefficients, which stay where the transform leaves them. */
struct vc2_encoder {
    int32_t luma[VC2_MOST_SAMPLES];
    int32_t chroma[2][VC2_MOST_SAMPLES / 2];
    struct vc2_slice_coder coder;
};

/* Writes the slices alone. The headers follow from the format. */
void vc2_encode(struct vc2_encoder *encoder, const struct vc2_picture *picture, uint8_t *slices);

#endif
