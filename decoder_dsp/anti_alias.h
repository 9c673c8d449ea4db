/* The low-pass filter ahead of the ADC: -0.25 dB at 6 MHz, -3 dB at 8.9 MHz, nothing at 13.5. */
#ifndef DECODER_DSP_ANTI_ALIAS_H
#define DECODER_DSP_ANTI_ALIAS_H

#include <stdint.h>

#define ANTI_ALIAS_REACH 4

/* Reads ANTI_ALIAS_REACH samples either side. */
void anti_alias(int16_t *out, const int16_t *in, int count);

#endif
