/* One low-delay slice: rate control, and its bits. */
#ifndef MODELS_TW6872_VC2_SLICE_H
#define MODELS_TW6872_VC2_SLICE_H

#include "models/tw6872/vc2_quantiser.h"

#include <stdbool.h>

/* An LL coefficient, and its neighbours as a decoder will have them. */
struct vc2_dc {
    int32_t value;
    int32_t left;
    int32_t above;
    int32_t above_left;
    bool has_left;
    bool has_above;
    int32_t decoded; /* set by the coder */
};

struct vc2_slice {
    int32_t blocks[2][VC2_BLOCK]; /* luma; then Cb and Cr in turns */
    struct vc2_dc dc[2][2];       /* of the first two coefficients of each block */
};

struct vc2_slice_coder {
    const struct vc2_kernels *kernels;
    struct vc2_quantiser quantisers[VC2_QINDEXES];
    struct vc2_quantiser dropper; /* makes every coefficient 0 */
    int qindex;                   /* where the next search starts */
};

void vc2_slice_coder_init(struct vc2_slice_coder *coder);

/* Fills exactly `size` bytes, which is 42 to 58 at Level 65. It sets LL in the blocks itself. */
void vc2_code_slice(struct vc2_slice_coder *coder, struct vc2_slice *slice, uint8_t *bytes,
                    int size);

#endif
