/* From words to the bits on the cable, in groups of ten with the earliest lowest. */
#ifndef MODELS_TW6872_SERIALISER_H
#define MODELS_TW6872_SERIALISER_H

#include <stdbool.h>
#include <stdint.h>

/* All zeros at reset. */
struct serialiser {
    unsigned sent; /* the last group, which is the whole state of the scrambler and of NRZI */
    uint32_t prbs; /* its last 23 bits, inverted, the newest highest */
};

struct scrambler {
    uint64_t echoes[1024];     /* the 60 bits that would follow each group, were the data all 0 */
    uint16_t far_echoes[1024]; /* their part in the twelfth group from now */

    /* Scrambles by x^9 + x^4 + 1, codes as NRZI, and returns the last group. */
    unsigned (*code)(const struct scrambler *scrambler, uint16_t *groups, int count, unsigned sent);
};

void scrambler_init(struct scrambler *scrambler);

/* x^7 + x^6 + 1 or x^23 + x^18 + 1, from all ones. */
void serialise_prbs(struct serialiser *serialiser, bool is_prbs7, uint16_t *groups, int count);

#endif
