/* Each AVX2 kernel against the plain C, on random input and lengths, with the outputs prefilled. */
#include "decoder_dsp/avx2/kernels.h"
#include "support/check.h"
#include "support/random.h"

enum { ROUNDS = 300, MARGIN = 512, LONGEST = 976, ROOM = 8 * LONGEST + 2 * MARGIN };
enum { PLAIN, FAST, VERSIONS };

struct trial {
    uint64_t seed;
    const struct kernels *kernels[VERSIONS];
    struct decoder_tables tables;
    int count;
    int16_t in[2][ROOM];
    int16_t out[VERSIONS][2 * LONGEST + 2 * MARGIN];
    struct composite_line lines[COMB_LINES];
};

static const struct kernels *kernels_for(const char *cpu)
{
    assert_int_equal(setenv("VIDSIM_CPU", cpu, 1), 0);
    return kernels_choose();
}

static int between(struct trial *trial, int lowest, int highest)
{
    return random_between(&trial->seed, lowest, highest);
}

static int16_t *input(struct trial *trial, int index, int count, int lowest, int highest)
{
    random_samples(&trial->seed, trial->in[index], (size_t)count + MARGIN + MARGIN, lowest,
                   highest);
    return trial->in[index] + MARGIN;
}

static int16_t *any_input(struct trial *trial, int index, int count)
{
    /* Half of the time it is narrow enough for every kernel to keep to its lanes. */
    const int limit = between(trial, 0, 1) != 0 ? INT16_MAX : between(trial, 8000, 8400);
    return input(trial, index, count, -limit - 1, limit);
}

static int16_t *output(struct trial *trial, int version)
{
    return trial->out[version] + MARGIN;
}

/* `round` runs both versions, and leaves their results in `out`. */
static void compare(void (*round)(struct trial *trial))
{
    const struct kernels *const plain = kernels_for("scalar");
    const struct kernels *const fast = kernels_for("");
    assert_true(plain->anti_alias == anti_alias);
    if (!cpu_uses_avx2()) {
        skip();
    }
    assert_true(fast->anti_alias != anti_alias);

    static struct trial the_trial;
    struct trial *const trial = &the_trial;
    trial->seed = 0;
    trial->kernels[PLAIN] = plain;
    trial->kernels[FAST] = fast;
    decoder_tables_init(&trial->tables);
    for (int i = 0; i < ROUNDS; i++) {
        trial->count = between(trial, 1, i % 4 == 0 ? 70 : LONGEST);
        memset(trial->out, i, sizeof trial->out);
        round(trial);
        assert_true(memcmp(trial->out[PLAIN], trial->out[FAST], sizeof trial->out[0]) == 0);
    }
}

#define BOTH(kernel, ...)                                                                          \
    for (int version = 0; version < VERSIONS; version++) {                                         \
        trial->kernels[version]->kernel(__VA_ARGS__);                                              \
    }
#define OUT output(trial, version)

#define KERNEL_TEST(name)                                                                          \
    static void name##_round(struct trial *trial);                                                 \
    TEST(same_##name)                                                                              \
    {                                                                                              \
        compare(name##_round);                                                                     \
    }                                                                                              \
    static void name##_round(struct trial *trial)

KERNEL_TEST(rate_converter_run)
{
    static struct rate_converter converters[4];
    static const double ratios[] = {0.53, 0.9, 1.48, 4};
    const int which = between(trial, 0, 3);
    const uint64_t step = (uint64_t)(ratios[which] * 4294967296.0);
    const int16_t *const in = input(trial, 0, 4 * trial->count, -28000, 28000);
    const uint32_t position = random_word(&trial->seed);
    if (converters[which].taps == 0) {
        rate_converter_init(&converters[which], step);
    }
    BOTH(rate_converter_run, &converters[which], OUT, in, trial->count, position, step)
}

KERNEL_TEST(anti_alias)
{
    const int16_t *const in = any_input(trial, 0, trial->count);
    BOTH(anti_alias, OUT, in, trial->count)
}

KERNEL_TEST(sync_peak_level)
{
    const int16_t *const in = any_input(trial, 0, trial->count);
    const int from = between(trial, 0, 40);
    assert_int_equal(trial->kernels[FAST]->sync_peak_level(in, from, trial->count),
                     sync_peak_level(in, from, trial->count));
}

KERNEL_TEST(adc_convert)
{
    const int16_t *const in = any_input(trial, 0, trial->count);
    const int blanking = between(trial, INT16_MIN * 16, INT16_MAX * 16);
    const struct clamp_agc levels = {.blanking = blanking / between(trial, 1, 30),
                                     .gain = between(trial, 0, 4 * GAIN_NOMINAL)};
    const int blanking_code = between(trial, 0, ADC_MAX);
    BOTH(adc_convert, OUT, in, trial->count, &levels, blanking_code)
}

KERNEL_TEST(resample_line)
{
    static const int drifts[] = {0, 3, 30, 9000};
    const int16_t *const in = input(trial, 0, 3 * trial->count, -BLANKING_CODE * UNITS_PER_CODE,
                                    (ADC_MAX - BLANKING_CODE) * UNITS_PER_CODE);
    const int drift = drifts[between(trial, 0, 3)];
    const int32_t step = 2 * Q16_ONE + between(trial, -drift, drift);
    const int32_t position = between(trial, -Q16_ONE, Q16_ONE);
    BOTH(resample_line, OUT, in, trial->count, position, step, &trial->tables)
}

KERNEL_TEST(fir_filter)
{
    const int stride = between(trial, 1, 3);
    const int16_t *const in = any_input(trial, 0, stride * trial->count);
    const int16_t *const taps = trial->tables.lowpass[between(trial, 0, LOWPASS_COUNT - 1)];
    BOTH(fir_filter, OUT, in, trial->count, stride, taps)
}

KERNEL_TEST(fir_upsample)
{
    const int16_t *const in = any_input(trial, 0, trial->count);
    BOTH(fir_upsample, OUT, in, trial->count)
}

static struct oscillator any_oscillator(struct trial *trial)
{
    const uint32_t phase = random_word(&trial->seed);
    return (struct oscillator){phase, random_word(&trial->seed)};
}

KERNEL_TEST(burst_gate)
{
    const int16_t *const in = any_input(trial, 0, trial->count);
    const struct oscillator oscillator = any_oscillator(trial);
    const struct phasor plain = burst_gate(in, trial->count, oscillator, &trial->tables);
    const struct phasor fast =
        trial->kernels[FAST]->burst_gate(in, trial->count, oscillator, &trial->tables);
    assert_int_equal(fast.u, plain.u);
    assert_int_equal(fast.v, plain.v);
}

static struct composite_line *any_line(struct trial *trial, int index, int band)
{
    struct composite_line *const line = &trial->lines[index];
    const int low = between(trial, 0, 20) == 0 ? INT16_MAX : band;
    random_samples(&trial->seed, line->pixels, LINE_SIZE, INT16_MIN, INT16_MAX);
    random_samples(&trial->seed, line->low, COUNT_OF(line->low), -low, low);
    random_samples(&trial->seed, line->band.u, COUNT_OF(line->band.u), -band, band);
    random_samples(&trial->seed, line->band.v, COUNT_OF(line->band.v), -band, band);
    line->band_peak = band_peak(&line->band);
    line->carrier = any_oscillator(trial);
    line->v_inverted = between(trial, 0, 1);
    return line;
}

KERNEL_TEST(mix_with_carrier)
{
    struct composite_line *const lines = any_line(trial, 0, 1);
    lines[FAST] = lines[PLAIN];
    BOTH(mix_with_carrier, OUT, OUT + LONGEST + 16, &lines[version], trial->count, &trial->tables)
    assert_memory_equal(lines[FAST].sin, lines[PLAIN].sin, sizeof lines->sin);
    assert_memory_equal(lines[FAST].cos, lines[PLAIN].cos, sizeof lines->cos);
}

KERNEL_TEST(band_peak)
{
    struct chroma_line *const band = &any_line(trial, 0, 100)->band;
    (between(trial, 0, 1) != 0 ? band->u : band->v)[between(trial, 0, HALF_LINE_SIZE - 1)] =
        (int16_t)between(trial, INT16_MIN, INT16_MAX);
    assert_int_equal(trial->kernels[FAST]->band_peak(band), band_peak(band));
}

KERNEL_TEST(subtract_modulated)
{
    struct composite_line *const line = any_line(trial, 0, 1);
    mix_with_carrier(trial->in[0], trial->in[1], line, trial->count, &trial->tables);
    const int16_t *const u = any_input(trial, 0, trial->count);
    const int16_t *const v = any_input(trial, 1, trial->count);
    BOTH(subtract_modulated, OUT, line, u, v, trial->count)
}

KERNEL_TEST(comb_separate)
{
    static const int bands[] = {300, 1300, 2200, 3100, 12000};
    const int band = bands[between(trial, 0, 4)];
    const int distance = between(trial, 1, 2);
    struct comb_settings settings = {.fixed = between(trial, 0, 15) == 0};
    struct comb_input lines = {.count = (trial->count + 1) / 2, .is_pal = between(trial, 0, 1)};
    settings.notch_threshold = between(trial, 0, 15);
    settings.edge_threshold = between(trial, 0, 15);
    for (int i = 0; i < COMB_LINES; i++) {
        lines.lines[i] = any_line(trial, i, band);
    }
    BOTH(comb_separate, (struct chroma_line *)OUT, &lines, distance, &settings)
}

KERNEL_TEST(fixed_atan2_many)
{
    int32_t points[2][LONGEST];
    for (int i = 0; i < 2 * trial->count; i++) {
        const int limit = INT32_MAX >> between(trial, 0, 30);
        points[i % 2][i / 2] = between(trial, -limit, limit);
    }
    BOTH(fixed_atan2_many, (uint32_t *)OUT, points[0], points[1], trial->count)
}

KERNEL_TEST(luma_scale)
{
    const int16_t *const in = any_input(trial, 0, trial->count);
    const int16_t gain = (int16_t)between(trial, 0, INT16_MAX);
    const int offset = between(trial, -(1 << 26), 1 << 26);
    BOTH(luma_scale, OUT, in, trial->count, gain, offset)
}

KERNEL_TEST(luma_peak)
{
    const int16_t *const in = any_input(trial, 0, trial->count);
    struct luma_settings settings = {.peaking = between(trial, 1, 34)};
    settings.peaking_span = between(trial, 2, 3);
    settings.peaking_coring = between(trial, 0, 240);
    BOTH(luma_peak, OUT, in, trial->count, &settings)
}

KERNEL_TEST(average_with_delayed)
{
    const int16_t *const in = any_input(trial, 0, 2 * LONGEST);
    for (int version = 0; version < VERSIONS; version++) {
        memcpy(OUT, in, sizeof *in * 2 * LONGEST);
    }
    BOTH(average_with_delayed, OUT, OUT + LONGEST, trial->count)
}

KERNEL_TEST(chroma_low_pass)
{
    const int16_t *const in = any_input(trial, 0, trial->count);
    const int bandwidth = between(trial, 0, CHROMA_BANDWIDTHS - 1);
    BOTH(chroma_low_pass, OUT, in, trial->count, bandwidth)
}

KERNEL_TEST(chroma_mix_axes)
{
    const int16_t *const u = any_input(trial, 0, trial->count);
    const int16_t *const v = any_input(trial, 1, trial->count);
    struct axis_gains gains = {.bits = between(trial, 5, 13)};
    gains.u = (int16_t)between(trial, -16384, 16384);
    gains.v = (int16_t)between(trial, -16384, 16384);
    BOTH(chroma_mix_axes, OUT, u, v, trial->count, gains)
}

KERNEL_TEST(chroma_steepen)
{
    const int16_t *const in = any_input(trial, 0, trial->count);
    struct chroma_settings settings = {.cti = between(trial, 0, 6)};
    settings.cti_coring = between(trial, 0, 400);
    settings.coring = between(trial, 0, 150);
    BOTH(chroma_steepen, OUT, in, trial->count, &settings)
}

KERNEL_TEST(scaler_pack)
{
    const int16_t *const y = any_input(trial, 0, trial->count);
    const int16_t *const chroma = any_input(trial, 1, 2 * LONGEST);
    struct sample_range range = {.lowest = (uint8_t)between(trial, 0, 16)};
    range.highest_luma = (uint8_t)between(trial, 235, 255);
    range.highest_chroma = (uint8_t)between(trial, 235, 255);
    BOTH(scaler_pack, (uint8_t *)OUT, y, chroma, chroma + LONGEST, trial->count / 2 * 2, range)
}

TEST(square_roots_are_rounded_down)
{
    uint64_t seed = 1;
    assert_int_equal(fixed_sqrt(UINT64_MAX), UINT32_MAX);
    for (int i = 0; i < 20000; i++) {
        const uint64_t root = 1 + (random_word(&seed) >> (1 + i % 31));
        assert_int_equal(fixed_sqrt(root * root - 1), root - 1);
        assert_int_equal(fixed_sqrt(root * root), root);
        assert_int_equal(fixed_sqrt(root * root + 2 * root), root);
    }
}

RUN_TESTS(CASE(same_rate_converter_run), CASE(same_anti_alias), CASE(same_sync_peak_level),
          CASE(same_adc_convert), CASE(same_resample_line), CASE(same_fir_filter),
          CASE(same_fir_upsample), CASE(same_burst_gate), CASE(same_mix_with_carrier),
          CASE(same_band_peak), CASE(same_subtract_modulated), CASE(same_comb_separate),
          CASE(same_fixed_atan2_many), CASE(same_luma_scale), CASE(same_luma_peak),
          CASE(same_average_with_delayed), CASE(same_chroma_low_pass), CASE(same_chroma_mix_axes),
          CASE(same_chroma_steepen), CASE(same_scaler_pack), CASE(square_roots_are_rounded_down))
