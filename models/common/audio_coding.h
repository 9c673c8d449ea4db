/* 16-bit samples to and from the words of a serial audio port. */
#ifndef MODELS_COMMON_AUDIO_CODING_H
#define MODELS_COMMON_AUDIO_CODING_H

#include "models/common/chip.h"

/* Words are left-justified in 16 bits: an 8-bit port sends the top byte. */
uint16_t audio_encode(int16_t sample, enum audio_coding coding);
int16_t audio_decode(uint16_t word, enum audio_coding coding);

#endif
