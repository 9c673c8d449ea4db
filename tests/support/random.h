/* Random numbers from a seed, the same on every machine. */
#ifndef SUPPORT_RANDOM_H
#define SUPPORT_RANDOM_H

#include <stddef.h>
#include <stdint.h>

/* Knuth's MMIX generator, of which only the top bits are good. */
static inline uint32_t random_word(uint64_t *state)
{
    *state = *state * 6364136223846793005U + 1442695040888963407U;
    return (uint32_t)(*state >> 32);
}

static inline uint8_t random_byte(uint64_t *state)
{
    return (uint8_t)(random_word(state) >> 24);
}

static inline uint32_t random_below(uint64_t *state, uint32_t limit)
{
    return (uint32_t)((uint64_t)random_word(state) * limit >> 32);
}

/* Both ends are included. */
static inline int random_between(uint64_t *state, int lowest, int highest)
{
    return (int)(lowest + (int64_t)random_below(state, (uint32_t)highest - (uint32_t)lowest + 1));
}

/* Noise of any size, flat stretches, or nothing but the two ends, which makes the largest sums. */
static inline void random_samples(uint64_t *state, int16_t *samples, size_t count, int lowest,
                                  int highest)
{
    const int kind = random_between(state, 0, 3);
    const int quieter = random_between(state, 0, 10);
    const int hold = kind % 2 == 0 ? 0 : random_between(state, 0, 6);
    int value = 0;
    for (size_t i = 0; i < count; i++) {
        if (i == 0 || random_between(state, 0, hold) == 0) {
            const int end = random_below(state, 2) != 0 ? lowest : highest;
            value = kind < 2 ? end : random_between(state, lowest, highest) / (1 << quieter);
        }
        samples[i] = (int16_t)value;
    }
}

#endif
