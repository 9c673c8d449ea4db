/* The sources' AVX2 kernels against the plain C, on random input and lengths. */
#include "cpu/cpu.h"
#include "support/check.h"
#include "support/random.h"
#include "tools/sources/source_kernels.h"

enum { ROUNDS = 200, LONGEST = 300, ROOM = 4 * LONGEST, MOST_TAPS = 24 };

/* Prefilled, so that a write past the end shows too. */
struct outputs {
    int16_t from_full_scale[ROOM];
    double stretch_rgb[ROOM];
    double convolve[ROOM];
    int16_t interpolate[ROOM];
    int32_t modulate[ROOM];
    int32_t add_noise[ROOM];
    int16_t saturate[ROOM];
};

static uint64_t random_long(uint64_t *seed)
{
    const uint64_t high = random_word(seed);
    return high << 32 | random_word(seed);
}

static void random_doubles(uint64_t *seed, double *values, int count)
{
    for (int i = 0; i < count; i++) {
        values[i] = random_between(seed, -1000000, 1000000) / 999983.0;
    }
}

static void run_on_doubles(const struct source_kernels *kernels, uint64_t seed, struct outputs *out)
{
    const int count = random_between(&seed, 0, LONGEST);
    double in[ROOM];
    double weights[LONGEST * MOST_TAPS];
    int first[LONGEST];
    const struct stretch columns = {random_between(&seed, 1, MOST_TAPS), first, weights};

    random_doubles(&seed, in, ROOM);
    random_doubles(&seed, weights, (count + 1 < LONGEST ? count + 1 : LONGEST) * columns.taps);
    for (int i = 0; i < count; i++) {
        first[i] = random_between(&seed, 0, LONGEST);
    }
    kernels->stretch_rgb(out->stretch_rgb, in, &columns, count);
    kernels->convolve(out->convolve, in, weights, columns.taps, count);
}

static void run_on_integers(const struct source_kernels *kernels, uint64_t seed,
                            struct outputs *out, const struct composite_tables *tables)
{
    const int count = random_between(&seed, 0, LONGEST);
    const uint64_t phase = random_long(&seed);
    const uint64_t step = random_long(&seed);
    int16_t in[3][ROOM];
    const struct baseband baseband = {in[0], in[1], in[2], random_between(&seed, 0, 1) * 2 - 1};

    for (int i = 0; i < 3; i++) {
        random_samples(&seed, in[i], ROOM, INT16_MIN, INT16_MAX);
    }
    kernels->from_full_scale(out->from_full_scale, in[0], count);
    kernels->interpolate(out->interpolate, in[0] + GRID_TAPS, phase >> 31, step >> 31, count,
                         tables);
    kernels->modulate(out->modulate, &baseband, phase, step, count, tables);
    kernels->add_noise(out->add_noise, phase, random_between(&seed, 0, 1 << 24), count);
    kernels->saturate(out->saturate, out->modulate, random_between(&seed, -30000, 30000), count);
}

TEST(both_versions_of_each_kernel_agree)
{
    static struct composite_tables tables;
    static struct outputs out[2];
    const struct source_kernels *kernels[2];
    uint64_t seed = 1;

    for (int i = 0; i < 2; i++) {
        assert_int_equal(setenv("VIDSIM_CPU", i == 0 ? "scalar" : "", 1), 0);
        kernels[i] = source_kernels_choose();
    }
    assert_ptr_equal(kernels[0], &source_kernels_plain);
    if (!cpu_uses_avx2()) {
        skip();
    }
    assert_ptr_not_equal(kernels[1], kernels[0]);

    for (int round = 0; round < ROUNDS; round++) {
        random_samples(&seed, (int16_t *)tables.carrier, sizeof tables.carrier / 2, -16384, 16384);
        random_samples(&seed, (int16_t *)tables.taps, sizeof tables.taps / 2, -8000, 8000);
        memset(out, round % 64, sizeof out);
        for (int i = 0; i < 2; i++) {
            run_on_doubles(kernels[i], seed, &out[i]);
            run_on_integers(kernels[i], seed, &out[i], &tables);
        }
#define ASSERT_SAME(kernel) assert_memory_equal(out[0].kernel, out[1].kernel, sizeof out->kernel)
        ASSERT_SAME(from_full_scale);
        ASSERT_SAME(stretch_rgb);
        ASSERT_SAME(convolve);
        ASSERT_SAME(interpolate);
        ASSERT_SAME(modulate);
        ASSERT_SAME(add_noise);
        ASSERT_SAME(saturate);
    }
}

RUN_TESTS(CASE(both_versions_of_each_kernel_agree))
