/* The AVX2 versions of the kernels. ../kernels.h says what they promise. */
#ifndef DECODER_DSP_AVX2_KERNELS_H
#define DECODER_DSP_AVX2_KERNELS_H

#include "cpu/cpu.h"
#include "decoder_dsp/anti_alias.h"
#include "decoder_dsp/chroma.h"
#include "decoder_dsp/comb.h"
#include "decoder_dsp/delay_line.h"
#include "decoder_dsp/fixed.h"
#include "decoder_dsp/luma.h"
#include "decoder_dsp/rate_converter.h"
#include "decoder_dsp/resampler.h"
#include "decoder_dsp/scaler.h"

#if CPU_BUILDS_AVX2
CPU_AVX2 void rate_converter_run_avx2(const struct rate_converter *converter, int16_t *out,
                                      const int16_t *in, int count, uint64_t position,
                                      uint64_t step);
CPU_AVX2 void anti_alias_avx2(int16_t *out, const int16_t *in, int count);
CPU_AVX2 int sync_peak_level_avx2(const int16_t *x, int from, int to);
CPU_AVX2 void adc_convert_avx2(int16_t *out, const int16_t *in, int count,
                               const struct clamp_agc *levels, int blanking_code);
CPU_AVX2 void resample_line_avx2(int16_t *out, const int16_t *in, int count, int32_t position,
                                 int32_t step, const struct decoder_tables *tables);
CPU_AVX2 void fir_filter_avx2(int16_t *out, const int16_t *in, int count, int stride,
                              const int16_t *taps);
CPU_AVX2 void fir_upsample_avx2(int16_t *out, const int16_t *in, int count);
CPU_AVX2 struct phasor burst_gate_avx2(const int16_t *pixels, int centre,
                                       struct oscillator oscillator,
                                       const struct decoder_tables *tables);
CPU_AVX2 void mix_with_carrier_avx2(int16_t *u, int16_t *v, struct composite_line *line, int count,
                                    const struct decoder_tables *tables);
CPU_AVX2 int band_peak_avx2(const struct chroma_line *band);
CPU_AVX2 void subtract_modulated_avx2(int16_t *luma, const struct composite_line *line,
                                      const int16_t *u, const int16_t *v, int count);
CPU_AVX2 void comb_separate_avx2(struct chroma_line *chroma, const struct comb_input *input,
                                 int distance, const struct comb_settings *settings);
CPU_AVX2 void fixed_atan2_many_avx2(uint32_t *angles, const int32_t *y, const int32_t *x,
                                    int count);
CPU_AVX2 void luma_scale_avx2(int16_t *out, const int16_t *in, int count, int16_t gain, int offset);
CPU_AVX2 void luma_peak_avx2(int16_t *out, const int16_t *in, int count,
                             const struct luma_settings *settings);
CPU_AVX2 void average_with_delayed_avx2(int16_t *now, int16_t *delayed, int count);
CPU_AVX2 void chroma_low_pass_avx2(int16_t *out, const int16_t *in, int count, int bandwidth);
CPU_AVX2 void chroma_mix_axes_avx2(int16_t *out, const int16_t *u, const int16_t *v, int count,
                                   struct axis_gains gains);
CPU_AVX2 void chroma_steepen_avx2(int16_t *out, const int16_t *in, int count,
                                  const struct chroma_settings *settings);
CPU_AVX2 void scaler_pack_avx2(uint8_t *out, const int16_t *y, const int16_t *cb, const int16_t *cr,
                               int width, struct sample_range range);
#endif

#endif
