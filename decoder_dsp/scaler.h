/* Cropping and scaling, and the rounding to 8-bit samples. */
#ifndef DECODER_DSP_SCALER_H
#define DECODER_DSP_SCALER_H

#include "decoder_dsp/standard.h"
#include "decoder_dsp/tables.h"

#define SCALE_UNITY 256
#define MAX_WIDTH 1024

enum prefilter { PREFILTER_NONE, PREFILTER_HALF, PREFILTER_QUARTER, PREFILTER_EIGHTH };

struct sample_range {
    uint8_t lowest;
    uint8_t highest_luma;
    uint8_t highest_chroma;
};

struct scaler_settings {
    int left;             /* pixels from the raster's first */
    int width;            /* before scaling; at most MAX_WIDTH */
    int horizontal_ratio; /* input over output, SCALE_UNITY or more */
    int vertical_ratio;
    enum prefilter prefilter;
    bool centred_chroma; /* the mean of each pair of pixels, not the first of them */
    struct sample_range range;
};

/* Even, as 4:2:2 needs. */
int scaler_width(const struct scaler_settings *settings);

/* Vertical scaling drops lines. `line` counts from the top of the crop. */
bool scaler_keeps_line(const struct scaler_settings *settings, int line);

/*
 * Writes scaler_width() pixels as Cb Y Cr Y. `luma` points at the first of `count` samples, and
 * `first` is the raster's first pixel. What lies outside the line is black.
 */
void scale_line(uint8_t *out, const int16_t *luma, const struct chroma_line *chroma, int count,
                int first, int luma_delay, const struct scaler_settings *settings,
                const struct decoder_tables *tables);

/* The kernel that rounds and interleaves. `width` is even. */
void scaler_pack(uint8_t *out, const int16_t *y, const int16_t *cb, const int16_t *cr, int width,
                 struct sample_range range);

#endif
