/* Seeded numbers for tests: the same on every run. */
#ifndef SUPPORT_RANDOM_H
#define SUPPORT_RANDOM_H

#include <stddef.h>
#include <stdint.h>

static inline uint32_t random_bits(uint64_t *seed)
{
    *seed = *seed * 6364136223846793005U + 1442695040888963407U;
    return (uint32_t)(*seed >> 32);
}

/* Both ends are included. */
static inline int random_between(uint64_t *seed, int lowest, int highest)
{
    return (int)(lowest +
                 (int64_t)((random_bits(seed) * (uint64_t)((int64_t)highest - lowest + 1)) >> 32));
}

/* Noise of any size, flat stretches, or nothing but the two ends, which makes the largest sums. */
static inline void random_samples(uint64_t *seed, int16_t *samples, size_t count, int lowest,
                                  int highest)
{
    const int kind = random_between(seed, 0, 3);
    const int quieter = random_between(seed, 0, 10);
    const int hold = kind % 2 == 0 ? 0 : random_between(seed, 0, 6);
    int value = 0;
    for (size_t i = 0; i < count; i++) {
        if (i == 0 || random_between(seed, 0, hold) == 0) {
            const int end = random_bits(seed) >> 31 != 0 ? lowest : highest;
            value = kind < 2 ? end : random_between(seed, lowest, highest) / (1 << quieter);
        }
        samples[i] = (int16_t)value;
    }
}

#endif
