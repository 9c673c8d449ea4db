/* VC-2's quantiser, and what it makes of one block of a slice: its luma, or its Cb and Cr. */
#ifndef MODELS_TW6872_VC2_QUANTISER_H
#define MODELS_TW6872_VC2_QUANTISER_H

#include <stdint.h>

/* A block is measured, and may be cut short, in groups. The first holds LL and level 1. */
enum { VC2_BLOCK = 128, VC2_GROUP = 8, VC2_GROUPS = VC2_BLOCK / VC2_GROUP };

/* At the last, the first group of both blocks fits any slice. */
#define VC2_QINDEXES 64
#define VC2_RECIPROCAL_BITS 16

/* For each coefficient of a block, in the order of the stream. Magnitudes are below 60000. */
struct vc2_quantiser {
    uint32_t reciprocals[VC2_BLOCK];
    uint32_t factors[VC2_BLOCK];
    uint32_t offsets[VC2_BLOCK];
};

/* For each group. An error is a sum of squares. */
struct vc2_costs {
    uint32_t bits[VC2_GROUPS];
    uint32_t errors[VC2_GROUPS];
};

/* Signed, interleaved exp-Golomb codes. */
struct vc2_codes {
    uint32_t values[VC2_BLOCK];
    uint32_t lengths[VC2_BLOCK];
};

struct vc2_kernels {
    void (*measure)(struct vc2_costs *costs, const struct vc2_quantiser *quantiser,
                    const int32_t *block);

    /* Of the first `count` coefficients, which is whole groups. No code has more than 32 bits. */
    void (*encode)(struct vc2_codes *codes, const struct vc2_quantiser *quantiser,
                   const int32_t *block, int count);
};

const struct vc2_kernels *vc2_kernels(void);

/* With the default matrix. */
void vc2_quantiser_init(struct vc2_quantiser *quantiser, int qindex);

static inline uint32_t vc2_quantise(const struct vc2_quantiser *quantiser, int index,
                                    uint32_t magnitude)
{
    return magnitude * quantiser->reciprocals[index] >> VC2_RECIPROCAL_BITS;
}

static inline uint32_t vc2_dequantise(const struct vc2_quantiser *quantiser, int index,
                                      uint32_t size)
{
    return size != 0 ? (size * quantiser->factors[index] + quantiser->offsets[index]) / 4 : 0;
}

#endif
