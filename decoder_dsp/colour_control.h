/* Automatic chroma gain (ACC) and the colour killer. */
#ifndef DECODER_DSP_COLOUR_CONTROL_H
#define DECODER_DSP_COLOUR_CONTROL_H

#include "decoder_dsp/burst_meter.h"

#define ACC_BITS 12

struct colour_control_settings {
    int acc_shift;  /* ACC averages 2^acc_shift bursts; 0 turns it off */
    int kill_level; /* the burst amplitude below which there is no colour */
    int hysteresis; /* how much more it takes to bring colour back */
    int delay_lines;
    bool keep_without_burst;
    bool kill_unlocked[SYSTEM_COUNT]; /* also kill when the reference is too poor to lock to */
};

struct colour_control {
    int burst; /* averaged, as a fraction of the nominal amplitude */
    int contrary_lines;
    bool has_burst;
};

void colour_control_reset(struct colour_control *control);

/* Decides whether the reference on the porch is one that `standard` can use. */
void colour_killer_update(struct colour_control *control,
                          const struct colour_control_settings *settings, enum standard standard,
                          struct colour_reference reference);

void acc_update(struct colour_control *control, const struct colour_control_settings *settings,
                int amplitude, int nominal);

/* -6 to +24 dB, with ACC_BITS fractional bits. */
int acc_gain(const struct colour_control *control, const struct colour_control_settings *settings);

#endif
