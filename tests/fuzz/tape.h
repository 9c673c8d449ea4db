/* The bytes that steer an exercise. Past its end a tape reads as zeros. */
#ifndef FUZZ_TAPE_H
#define FUZZ_TAPE_H

#include "models/common/model_time.h"

#include <stddef.h>

struct tape {
    const uint8_t *bytes;
    size_t left;
};

/* Of 1 to 4 bytes. */
uint32_t tape_number(struct tape *tape, int bytes);

/* From 0 to `count` - 1. */
int tape_choice(struct tape *tape, int count);

/* Favours the ends of the range, where faults gather. */
uint32_t tape_value(struct tape *tape, int bits);

/* From 1 ns to 33 ms, with each octave as likely as the next, but no more than is left. */
model_time tape_time(struct tape *tape, model_time *left);

/* Moves the rest of the tape into a file. */
void tape_to_file(struct tape *tape, const char *path);

#endif
