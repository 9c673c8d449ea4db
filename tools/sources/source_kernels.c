#include "tools/sources/source_kernels.h"

#include "cpu/cpu.h"
#include "tools/sources/source.h"

#include <string.h>

static void from_full_scale(int16_t *restrict out, const int16_t *in, int count)
{
    for (int i = 0; i < count; i++) {
        out[i] = analog_from_full_scale(in[i]);
    }
}

static void stretch_rgb(double *out, const double *rgb, const struct stretch *columns, int count)
{
    for (ptrdiff_t i = 0; i < count; i++) {
        double colour[3] = {0, 0, 0};
        for (ptrdiff_t k = 0; k < columns->taps; k++) {
            for (int c = 0; c < 3; c++) {
                colour[c] +=
                    columns->weights[i * columns->taps + k] * rgb[3 * (columns->first[i] + k) + c];
            }
        }
        memcpy(out + 3 * i, colour, sizeof colour);
    }
}

static void convolve(double *restrict out, const double *in, const double *weights, int taps,
                     int count)
{
    memset(out, 0, (size_t)count * sizeof *out);
    for (int k = 0; k < taps; k++) {
        for (int i = 0; i < count; i++) {
            out[i] += weights[k] * in[i + k];
        }
    }
}

static void interpolate(int16_t *restrict out, const int16_t *grid, uint64_t position,
                        uint64_t step, int count, const struct composite_tables *tables)
{
    position += 1ULL << (31 - GRID_PHASE_BITS);
    for (int i = 0; i < count; i++, position += step) {
        const int16_t *const in = grid + (position >> 32) - (GRID_TAPS / 2 - 1);
        const int16_t *const taps = tables->taps[(uint32_t)position >> (32 - GRID_PHASE_BITS)];
        int sum = 1 << 13;
#pragma GCC unroll 1
        for (int k = 0; k < GRID_TAPS; k++) {
            sum += in[k] * taps[k];
        }
        out[i] = (int16_t)(sum >> 14);
    }
}

static void modulate(int32_t *restrict out, const struct baseband *in, uint64_t phase,
                     uint64_t step, int count, const struct composite_tables *tables)
{
    for (int i = 0; i < count; i++, phase += step) {
        const int16_t *const carrier = tables->carrier[phase >> (64 - CARRIER_BITS)];
        out[i] = in->y[i] +
                 ((in->u[i] * carrier[0] + in->v_sign * in->v[i] * carrier[1] + (1 << 13)) >> 14);
    }
}

static void add_noise(int32_t *levels, uint64_t first, int32_t scale, int count)
{
    for (int i = 0; i < count; i++) {
        uint64_t z = (first + (uint64_t)i) * SPLITMIX_STEP;
        z = (z ^ z >> 30) * SPLITMIX_FIRST;
        z = (z ^ z >> 27) * SPLITMIX_SECOND;
        z ^= z >> 31;
        const int64_t sum =
            (int64_t)((z & 0xFFFF) + (z >> 16 & 0xFFFF) + (z >> 32 & 0xFFFF) + (z >> 48));
        levels[i] += (int)(((sum - 2 * 0xFFFFLL) * scale + (1 << 23)) >> 24);
    }
}

static void saturate(int16_t *restrict out, const int32_t *levels, int offset, int count)
{
    for (int i = 0; i < count; i++) {
        const int level = levels[i] + offset < INT16_MIN ? INT16_MIN : levels[i] + offset;
        out[i] = (int16_t)(level > INT16_MAX ? INT16_MAX : level);
    }
}

const struct source_kernels source_kernels_plain = {
    from_full_scale, stretch_rgb, convolve, interpolate, modulate, add_noise, saturate};

const struct source_kernels *source_kernels_choose(void)
{
    return CPU_CHOOSE(&source_kernels_plain, &source_kernels_avx2);
}
