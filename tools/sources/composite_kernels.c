#include "tools/sources/composite_kernels.h"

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

const struct composite_kernels composite_kernels_plain = {interpolate, modulate, add_noise,
                                                          saturate};
