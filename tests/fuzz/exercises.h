/*
 * Each exercise reads any bytes as a run of actions on one part of vidsim, and aborts if that part
 * breaks a promise. libFuzzer chooses the bytes under `./run fuzz`, and a seeded generator does in
 * properties_test.c.
 */
#ifndef FUZZ_EXERCISES_H
#define FUZZ_EXERCISES_H

#include "fuzz/tape.h"

/* Each returns how much came out, so that a test can tell that its input reached the work. */
int64_t exercise_scenario(struct tape *tape);  /* steps read */
int64_t exercise_registers(struct tape *tape); /* samples on the output pins */
int64_t exercise_dma(struct tape *tape);       /* bytes written to memory */
int64_t exercise_receivers(struct tape *tape); /* frames of picture */
int64_t exercise_recording(struct tape *tape); /* samples read */

/* Aborts unless the condition holds. */
#define PROMISE(condition) ((condition) ? (void)0 : broken_promise(#condition, __FILE__, __LINE__))
_Noreturn void broken_promise(const char *condition, const char *file, int line);

#endif
