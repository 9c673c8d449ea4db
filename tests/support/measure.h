/* Measurements on pictures and waveforms. */
#ifndef SUPPORT_MEASURE_H
#define SUPPORT_MEASURE_H

#include "support/rig.h"
#include "tools/common/exact_math.h"

enum plane { Y, CB, CR };

/* In luma samples; the right and bottom edges are outside. */
struct area {
    int left;
    int right;
    int top;
    int bottom;
};

struct statistics {
    double mean;
    double deviation;
    int lowest;
    int highest;
};

/* 75 % bars by BT.601, as Y, Cb and Cr. */
extern const int bars75[8][3];

int sample_at(const struct frame *frame, enum plane plane, int x, int y);

/* Those columns, without the rows near the top and the bottom. */
struct area columns(const struct frame *frame, int left, int right);
struct statistics measure(const struct frame *frame, enum plane plane, struct area area);

/* Over the middle third of a bar. */
struct statistics measure_bar(const struct frame *frame, enum plane plane, int bar);

/* The largest error of a bar's mean in any plane, and of any one sample. */
double bars_error(const struct frame *frame);
int bars_worst_sample(const struct frame *frame);

/* Both take a rig_picture(). */
double rig_bars_error(struct rig *rig);
double rig_bar(struct rig *rig, enum plane plane, int bar);

struct tone {
    double amplitude; /* peak */
    double degrees;   /* of a cosine, at the first sample */
    double mean;
    double residue; /* rms, of all that is neither the tone nor the mean */
};

/* A least-squares fit at `cycles` per sample, to every `stride`-th value. */
struct tone fit_tone(const int16_t *samples, size_t count, size_t stride, double cycles);
struct tone luma_tone(const struct frame *frame, int y, int left, int right, double megahertz);

/* `channel` counts from 0. */
struct tone sound_tone(const struct sound *sound, int channel, double hz);

static inline double decibels(double ratio)
{
    return 20 * log10(ratio);
}

/* Brought into -180 to 180. */
static inline double wrapped(double degrees)
{
    return remainder(degrees, 360);
}

#endif
