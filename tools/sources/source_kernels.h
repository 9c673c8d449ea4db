/* The analog sources' loops over samples. The plain C is the reference for the AVX2. */
#ifndef TOOLS_SOURCES_SOURCE_KERNELS_H
#define TOOLS_SOURCES_SOURCE_KERNELS_H

#include <stdint.h>

enum { CARRIER_BITS = 12, GRID_PHASE_BITS = 8, GRID_TAPS = 8 };

/* All in Q14. */
struct composite_tables {
    int16_t carrier[1 << CARRIER_BITS][2]; /* sine and cosine */
    int16_t taps[1 << GRID_PHASE_BITS][GRID_TAPS];
};

struct baseband {
    const int16_t *y;
    const int16_t *u;
    const int16_t *v;
    int v_sign;
};

/* For each output sample, the weights of `taps` input samples from `first`. */
struct stretch {
    int taps;
    int *first;
    double *weights;
};

struct source_kernels {
    /* From a file's 16 bits to analog units. */
    void (*from_full_scale)(int16_t *out, const int16_t *in, int count);

    /* Sums of doubles are added up in the order of their taps. This reads one past the last pixel.
     */
    void (*stretch_rgb)(double *out, const double *rgb, const struct stretch *columns, int count);
    void (*convolve)(double *out, const double *in, const double *weights, int taps, int count);

    /* Reads a grid at positions in Q32, 3 samples back and 4 ahead. */
    void (*interpolate)(int16_t *out, const int16_t *grid, uint64_t position, uint64_t step,
                        int count, const struct composite_tables *tables);

    /* y + u sin + v cos. Phases are in 2^-64 turn. */
    void (*modulate)(int32_t *out, const struct baseband *in, uint64_t phase, uint64_t step,
                     int count, const struct composite_tables *tables);

    /* Adds the noise that belongs to the places from `first`. `scale` is Q24, and below 2^31. */
    void (*add_noise)(int32_t *levels, uint64_t first, int32_t scale, int count);

    void (*saturate)(int16_t *out, const int32_t *levels, int offset, int count);
};

/* Noise is the sum of four uniform numbers from SplitMix64, which is near enough to Gaussian. */
#define SPLITMIX_STEP 0x9E3779B97F4A7C15U
#define SPLITMIX_FIRST 0xBF58476D1CE4E5B9U
#define SPLITMIX_SECOND 0x94D049BB133111EBU

extern const struct source_kernels source_kernels_plain;
extern const struct source_kernels source_kernels_avx2;

/* Not for loops: keep the pointer. */
const struct source_kernels *source_kernels_choose(void);

#endif
