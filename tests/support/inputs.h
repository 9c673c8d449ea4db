/* Gives every input a signal of its own, so that a test can tell where each one comes out. */
#ifndef SUPPORT_INPUTS_H
#define SUPPORT_INPUTS_H

#include "support/measure.h"

/* A tone of 0.25 V is half of full scale at unity gain. */
#define TONE_AMPLITUDE 16384

/* `number` counts from 1 across a board; a fifth input has 17 to 20. */
double tone_of(int number);
void plug_tone(struct rig *rig, const char *pin, int number);

/* AIN1 and onward, with tones from `first`. */
void plug_tones(struct rig *rig, const char *chip, int first, int count);

/* Captures from `pin`, and checks the rate and the tone in each slot, such as "1 2 0 4". */
void assert_slots(struct rig *rig, const char *pin, int rate_hz, const char *slots);

/* Camera `number` (1 to 8) shows white in that eighth of the width, and black elsewhere. */
void plug_camera(struct rig *rig, const char *pin, int number, const char *standard);

/* Which of those cameras a frame shows, or 0. Frees the frame. */
int camera_in(struct frame frame);

#define AK_PAL "dec.0x02: 0x17"

/* An AK8859VN with its outputs on and those settings, some time after a source came to AIN1. */
struct rig *ak8859vn_with(const char *settings, const char *source, double milliseconds);

#endif
