/* Chooses the standard from the field rate and the colour reference. */
#ifndef DECODER_DSP_STANDARD_DETECTOR_H
#define DECODER_DSP_STANDARD_DETECTOR_H

#include "decoder_dsp/burst_meter.h"

struct detector_settings {
    bool enabled[STANDARD_COUNT];
    int min_amplitude[SYSTEM_COUNT]; /* a weaker colour reference counts as none */
};

struct standard_detector {
    enum standard candidate;
    int votes; /* fields in a row for the candidate */
    bool decided;
};

void standard_detector_restart(struct standard_detector *detector);

/* Call once a field. Returns the standard to use, which is `current` until another is sure. */
enum standard standard_detector_vote(struct standard_detector *detector,
                                     const struct detector_settings *settings,
                                     struct colour_reference reference, bool is_50hz,
                                     enum standard current);

#endif
