/*
 * Finds and measures sync pulses. It works on the analog side of the ADC and takes its slice level
 * from each pulse itself, so it needs neither the clamp nor the AGC to have settled.
 *
 * Positions are sample indices into `x`. `period` is the line length in samples; it scales the
 * measuring windows, which are given for a line of 1728.
 */
#ifndef DECODER_DSP_SYNC_SEPARATOR_H
#define DECODER_DSP_SYNC_SEPARATOR_H

#include <stdbool.h>
#include <stdint.h>

/* How far an edge may lie from the guess given to sync_measure(). */
#define SYNC_REACH 24

/* Levels are analog units with this many more bits. */
#define LEVEL_BITS 4

/* A trapezoid about x[-0.5] that takes 35 dB off both subcarriers. */
enum { SMOOTH_TAPS = 16, SMOOTH_GAIN = 24 };
extern const int16_t sync_smoothing[SMOOTH_TAPS];

struct sync_slicer {
    int period;
    int slice_eighths; /* of the way from tip to blanking */
    int min_amplitude;
};

struct sync_pulse {
    int32_t edge; /* 0H, Q16 */
    int tip;
    int amplitude;
    int noise; /* mean distance of the tip's samples from `tip` */
};

/* The mean level over [from, to), with the subcarrier filtered off. Reads 8 back, 12 ahead. */
int sync_level(const int16_t *x, int from, int to);

/* The highest level in [from, to), filtered likewise. */
int sync_peak_level(const int16_t *x, int from, int to);

/* Whether a line sync pulse starts near `guess`. Equalising and broad pulses do not count. */
bool sync_measure(const int16_t *x, int guess, const struct sync_slicer *slicer,
                  struct sync_pulse *pulse);

/* Looks for a line sync pulse that starts anywhere in one period from `from`. */
bool sync_search(const int16_t *x, int from, const struct sync_slicer *slicer,
                 struct sync_pulse *pulse);

/* Whether any sync pulse, or a broad one, starts at `edge`, judged by an earlier pulse's levels. */
bool sync_is_low(const int16_t *x, int edge, const struct sync_pulse *reference);
bool sync_is_broad(const int16_t *x, int edge, const struct sync_pulse *reference);

#endif
