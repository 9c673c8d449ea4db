/*
 * The loops that take the time, in plain C or in AVX2.
 *
 * Each member stands for the plain function of its name, which its stage declares and describes.
 * That is the reference: a version in avx2/ gives the same bits, and writes no further. Where its
 * 16-bit lanes cannot hold an unusual line, it hands that line to the plain one.
 */
#ifndef DECODER_DSP_KERNELS_H
#define DECODER_DSP_KERNELS_H

#include <stdint.h>

struct axis_gains;
struct chroma_line;
struct chroma_settings;
struct clamp_agc;
struct comb_input;
struct comb_settings;
struct composite_line;
struct decoder_tables;
struct luma_settings;
struct oscillator;
struct phasor;
struct rate_converter;
struct sample_range;

struct kernels {
    void (*rate_converter_run)(const struct rate_converter *converter, int16_t *out,
                               const int16_t *in, int count, uint64_t position, uint64_t step);
    void (*anti_alias)(int16_t *out, const int16_t *in, int count);
    int (*sync_peak_level)(const int16_t *x, int from, int to);
    void (*adc_convert)(int16_t *out, const int16_t *in, int count, const struct clamp_agc *levels,
                        int blanking_code);
    void (*resample_line)(int16_t *out, const int16_t *in, int count, int32_t position,
                          int32_t step, const struct decoder_tables *tables);

    void (*fir_filter)(int16_t *out, const int16_t *in, int count, int stride, const int16_t *taps);
    void (*fir_upsample)(int16_t *out, const int16_t *in, int count);

    struct phasor (*burst_gate)(const int16_t *pixels, int centre, struct oscillator oscillator,
                                const struct decoder_tables *tables);
    void (*mix_with_carrier)(int16_t *u, int16_t *v, struct composite_line *line, int count,
                             const struct decoder_tables *tables);
    int (*band_peak)(const struct chroma_line *band);
    void (*subtract_modulated)(int16_t *luma, const struct composite_line *line, const int16_t *u,
                               const int16_t *v, int count);
    void (*comb_separate)(struct chroma_line *chroma, const struct comb_input *input, int distance,
                          const struct comb_settings *settings);
    void (*fixed_atan2_many)(uint32_t *angles, const int32_t *y, const int32_t *x, int count);

    void (*luma_scale)(int16_t *out, const int16_t *in, int count, int16_t gain, int offset);
    void (*luma_peak)(int16_t *out, const int16_t *in, int count,
                      const struct luma_settings *settings);
    void (*average_with_delayed)(int16_t *now, int16_t *delayed, int count);
    void (*chroma_low_pass)(int16_t *out, const int16_t *in, int count, int bandwidth);
    void (*chroma_mix_axes)(int16_t *out, const int16_t *u, const int16_t *v, int count,
                            struct axis_gains gains);
    void (*chroma_steepen)(int16_t *out, const int16_t *in, int count,
                           const struct chroma_settings *settings);
    void (*scaler_pack)(uint8_t *out, const int16_t *y, const int16_t *cb, const int16_t *cr,
                        int width, struct sample_range range);
};

/* The fastest that may be used here. Not for loops: keep the pointer. */
const struct kernels *kernels_choose(void);

#endif
