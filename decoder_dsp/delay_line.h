/* A delay of one line, for luma or for chroma. */
#ifndef DECODER_DSP_DELAY_LINE_H
#define DECODER_DSP_DELAY_LINE_H

#include <stdint.h>

/* Averages with the line before, which `delayed` holds, and leaves this line there. */
void average_with_delayed(int16_t *now, int16_t *delayed, int count);

#endif
