/* The bench's own view of serial audio words, kept apart from the models' so that it can judge
 * them. */
#ifndef TOOLS_COMMON_G711_H
#define TOOLS_COMMON_G711_H

#include "models/common/chip.h"

/* In the order of enum audio_coding, and ending with a null. */
extern const char *const coding_names[];

/* Words are left-justified in 16 bits. */
int16_t word_to_sample(uint16_t word, enum audio_coding coding);
uint16_t sample_to_word(int16_t sample, enum audio_coding coding);

#endif
