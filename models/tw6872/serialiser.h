/* From words to the bits on the cable, ten at a time and the earliest lowest. */
#ifndef MODELS_TW6872_SERIALISER_H
#define MODELS_TW6872_SERIALISER_H

#include <stdbool.h>
#include <stdint.h>

/* All zeros at reset. */
struct serialiser {
    unsigned scrambled; /* the last ten bits of each */
    unsigned sent;
    uint32_t prbs; /* its last 23 bits, inverted, the newest highest */
};

/* x^9 + x^4 + 1, and then NRZI. */
static inline uint16_t serialise_sdi(struct serialiser *serialiser, unsigned word)
{
    /* The first five bits depend on the last word alone, and the others on those as well. */
    const unsigned old = serialiser->scrambled;
    unsigned bits = word ^ old >> 5 ^ old >> 1;
    bits ^= (bits << 5 ^ bits << 9) & 0x3FF;
    serialiser->scrambled = bits;

    for (int shift = 1; shift < 10; shift *= 2) {
        bits ^= bits << shift;
    }
    serialiser->sent = (bits ^ (0U - (serialiser->sent >> 9))) & 0x3FF;
    return (uint16_t)serialiser->sent;
}

/* x^7 + x^6 + 1 or x^23 + x^18 + 1, from all ones. */
static inline uint16_t serialise_prbs(struct serialiser *serialiser, bool is_prbs7)
{
    enum { LENGTH = 23, STEP = 5, ALL = (1 << LENGTH) - 1 };
    uint32_t bits = serialiser->prbs ^ ALL;
    for (int i = 0; i < 2; i++) {
        const uint32_t fresh =
            is_prbs7 ? bits >> (LENGTH - 7) ^ bits >> (LENGTH - 6) : bits ^ bits >> (LENGTH - 18);
        bits = (bits >> STEP | fresh << (LENGTH - STEP)) & ALL;
    }
    serialiser->prbs = bits ^ ALL;
    return (uint16_t)(bits >> (LENGTH - 10));
}

#endif
