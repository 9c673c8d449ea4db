#include "models/common/audio_coding.h"

#include "decoder_dsp/fixed.h"

/* ITU-T G.711: a sign, a 3-bit segment and a 4-bit step. */
enum { SIGN = 0x80, MU_BIAS = 132, MU_LIMIT = 32635, A_LAW_MASK = 0x55 };

static int segment_of(int magnitude)
{
    int segment = 0;
    while (magnitude >= 256 << segment) {
        segment++;
    }
    return segment;
}

static int mu_law(int sample)
{
    const int magnitude = min_int(abs_int(sample), MU_LIMIT) + MU_BIAS;
    const int segment = segment_of(magnitude);
    return ~((sample < 0 ? SIGN : 0) | segment << 4 | (magnitude >> (segment + 3) & 15)) & 0xFF;
}

static int a_law(int sample)
{
    const int magnitude = sample < 0 ? -sample - 1 : sample;
    const int segment = segment_of(magnitude);
    const int step = magnitude >> max_int(segment + 3, 4) & 15;
    return ((sample < 0 ? 0 : SIGN) | segment << 4 | step) ^ A_LAW_MASK;
}

uint16_t audio_encode(int16_t sample, enum audio_coding coding)
{
    switch (coding) {
    case CODING_MU_LAW:
        return (uint16_t)(mu_law(sample) << 8);
    case CODING_A_LAW:
        return (uint16_t)(a_law(sample) << 8);
    case CODING_OFFSET_BINARY:
        return (uint16_t)(sample + 0x8000);
    default:
        return (uint16_t)sample;
    }
}

int16_t audio_decode(uint16_t word, enum audio_coding coding)
{
    if (coding == CODING_PCM || coding == CODING_OFFSET_BINARY) {
        return (int16_t)(coding == CODING_PCM ? sign_extend(word, 16) : word - 0x8000);
    }
    const int byte = word >> 8 ^ (coding == CODING_MU_LAW ? 0xFF : A_LAW_MASK);
    const int segment = byte >> 4 & 7;
    const int step = byte & 15;
    if (coding == CODING_MU_LAW) {
        const int magnitude = ((8 * step + MU_BIAS) << segment) - MU_BIAS;
        return (int16_t)((byte & SIGN) != 0 ? -magnitude : magnitude);
    }
    const int magnitude = segment == 0 ? 16 * step + 8 : (16 * step + 264) << (segment - 1);
    return (int16_t)((byte & SIGN) != 0 ? magnitude : -magnitude);
}
