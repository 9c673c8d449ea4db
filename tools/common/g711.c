#include "tools/common/g711.h"

#include <stdlib.h>

const char *const coding_names[] = {"pcm", "sb", "ulaw", "alaw", NULL};

/* G.711's tables: each segment starts at a base and has 16 equal steps. */
static int expand(unsigned byte, enum audio_coding coding)
{
    static const int mu_bases[8] = {0, 132, 396, 924, 1980, 4092, 8316, 16764};
    static const int a_bases[8] = {8, 264, 528, 1056, 2112, 4224, 8448, 16896};
    const bool is_mu = coding == CODING_MU_LAW;
    const unsigned code = (byte ^ (is_mu ? 0x7FU : 0x55U)) & 0x7FU;
    const unsigned segment = code / 16;
    const int step = !is_mu && segment == 0 ? 16 : 8 << segment;
    const int magnitude = (is_mu ? mu_bases : a_bases)[segment] + (int)(code % 16) * step;
    return byte >= 0x80 ? magnitude : -magnitude;
}

int16_t word_to_sample(uint16_t word, enum audio_coding coding)
{
    switch (coding) {
    case CODING_PCM:
        return (int16_t)(word < 32768 ? word : word - 65536);
    case CODING_OFFSET_BINARY:
        return (int16_t)(word - 32768);
    default:
        return (int16_t)expand(word >> 8U, coding);
    }
}

uint16_t sample_to_word(int16_t sample, enum audio_coding coding)
{
    if (coding == CODING_PCM || coding == CODING_OFFSET_BINARY) {
        return (uint16_t)(coding == CODING_PCM ? sample : sample + 32768);
    }
    unsigned best = 0;
    for (unsigned byte = 1; byte < 256; byte++) {
        best =
            abs(expand(byte, coding) - sample) <= abs(expand(best, coding) - sample) ? byte : best;
    }
    return (uint16_t)(best << 8U);
}
