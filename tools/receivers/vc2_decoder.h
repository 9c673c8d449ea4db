/* Decodes the slices of a VC-2 Level 65 picture. */
#ifndef TOOLS_RECEIVERS_VC2_DECODER_H
#define TOOLS_RECEIVERS_VC2_DECODER_H

#include "tools/common/picture.h"

/* Fills every `step`-th row of a deep frame, from row `first`. */
void vc2_decode(const uint8_t *slices, size_t size, struct frame *frame, int first, int step);

#endif
