/* How a generated composite signal departs from the standard. Scenarios and `vidsim gen` share
 * these. */
#ifndef TOOLS_SOURCES_SIGNAL_OPTIONS_H
#define TOOLS_SOURCES_SIGNAL_OPTIONS_H

#include "tools/common/error.h"

#define CAPTION_SIZE 257

/* S-Video takes two sources, alike but for this. */
enum signal_part { PART_COMPOSITE, PART_Y, PART_C };

/* In seconds, hertz, volts, decibels and plain ratios. */
struct signal_options {
    double rate;
    double gain;
    double offset;
    double snr;
    double seed;
    double hum;
    double line_rate_error;
    double subcarrier_error;
    double head_switch;
    double progressive;
    double lines; /* in a frame; 0 for the standard's */
    double sync;
    double chroma; /* with the burst */
    double burst;
    double burst_shift;
    double drop_vsync; /* the field, from 1, that has none */
    double protection;
    double part;
    double vbid; /* negative for none */
    double wss;
    char caption[CAPTION_SIZE]; /* empty for none */
    char extended[CAPTION_SIZE];
};

#define NO_NOISE 200

struct signal_options signal_options_default(void);

/* Ends with a null. */
extern const char *const signal_option_names[];

/* `index` is into signal_option_names. */
bool signal_option_set(struct signal_options *options, int index, const char *text,
                       struct error *error);

#endif
