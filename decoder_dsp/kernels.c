#include "decoder_dsp/kernels.h"

#include "decoder_dsp/avx2/kernels.h"

static const struct kernels plain = {
    .rate_converter_run = rate_converter_run,
    .anti_alias = anti_alias,
    .sync_peak_level = sync_peak_level,
    .adc_convert = adc_convert,
    .resample_line = resample_line,
    .fir_filter = fir_filter,
    .fir_upsample = fir_upsample,
    .burst_gate = burst_gate,
    .mix_with_carrier = mix_with_carrier,
    .band_peak = band_peak,
    .subtract_modulated = subtract_modulated,
    .comb_separate = comb_separate,
    .fixed_atan2_many = fixed_atan2_many,
    .luma_scale = luma_scale,
    .luma_peak = luma_peak,
    .average_with_delayed = average_with_delayed,
    .chroma_low_pass = chroma_low_pass,
    .chroma_mix_axes = chroma_mix_axes,
    .chroma_steepen = chroma_steepen,
    .scaler_pack = scaler_pack,
};

#if CPU_BUILDS_AVX2
static const struct kernels avx2 = {
    .rate_converter_run = rate_converter_run_avx2,
    .anti_alias = anti_alias_avx2,
    .sync_peak_level = sync_peak_level_avx2,
    .adc_convert = adc_convert_avx2,
    .resample_line = resample_line_avx2,
    .fir_filter = fir_filter_avx2,
    .fir_upsample = fir_upsample_avx2,
    .burst_gate = burst_gate_avx2,
    .mix_with_carrier = mix_with_carrier_avx2,
    .band_peak = band_peak_avx2,
    .subtract_modulated = subtract_modulated_avx2,
    .comb_separate = comb_separate_avx2,
    .fixed_atan2_many = fixed_atan2_many_avx2,
    .luma_scale = luma_scale_avx2,
    .luma_peak = luma_peak_avx2,
    .average_with_delayed = average_with_delayed_avx2,
    .chroma_low_pass = chroma_low_pass_avx2,
    .chroma_mix_axes = chroma_mix_axes_avx2,
    .chroma_steepen = chroma_steepen_avx2,
    .scaler_pack = scaler_pack_avx2,
};
#endif

const struct kernels *kernels_choose(void)
{
    return CPU_CHOOSE(&plain, &avx2);
}
