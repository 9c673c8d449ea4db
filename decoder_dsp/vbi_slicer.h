/*
 * Reads data from lines of the vertical interval. `line` has 13.5 MHz pixels from 0H, in the units
 * of standard.h, and `white` is the level of 100 IRE. Each returns false if the line has no such
 * data.
 */
#ifndef DECODER_DSP_VBI_SLICER_H
#define DECODER_DSP_VBI_SLICER_H

#include <stdbool.h>
#include <stdint.h>

/* CEA-608: two bytes with their parity, the first in the low half. */
bool vbi_read_caption(const int16_t *line, int white, uint16_t *data);

/* CGMS-A: 14 bits with a good CRC, the first sent in bit 13. */
bool vbi_read_vbid(const int16_t *line, int white, uint16_t *data);

/* Wide-screen signalling: 14 bits, the first sent in bit 0. */
bool vbi_read_wss(const int16_t *line, int white, uint16_t *data);

#endif
