/* Saves the bits of a serial output, the first in bit 0 of the first byte. */
#ifndef TOOLS_RECEIVERS_BIT_RECORDER_H
#define TOOLS_RECEIVERS_BIT_RECORDER_H

#include "models/common/signals.h"

#include <stddef.h>
#include <stdio.h>

struct bit_recorder {
    struct output_sink sink;
    FILE *stream;
    bool has_bits;
    void (*pack_fours)(uint8_t *bytes, const uint16_t *groups, ptrdiff_t fours);
    uint32_t bits; /* that do not yet make a byte */
    int bit_count;
    uint8_t *bytes; /* that wait to be written */
    size_t count;
};

/* Write errors are left on the stream. */
struct bit_recorder bit_recorder_start(FILE *stream);
void bit_recorder_finish(struct bit_recorder *recorder);

#endif
