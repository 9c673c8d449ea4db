/* Works out how a recording is to be played, and tells the user of what was assumed or is amiss. */
#ifndef TOOLS_SOURCES_RECORDING_H
#define TOOLS_SOURCES_RECORDING_H

#include "tools/sources/frame_loop.h"
#include "tools/sources/sound_file.h"

struct recording_plan {
    int64_t rate_hz;
    int channel; /* from 0 */
    double zero; /* a sample is (value - zero) * gain volts */
    double gain;
    int64_t first;          /* the sample to begin with */
    struct frame_loop loop; /* all zeros unless whole frames have been chosen */
    struct error note;
};

/* Close the file even if this fails. */
bool recording_open(struct sample_file *file, const char *path,
                    const struct sound_file_options *options, struct recording_plan *plan,
                    struct error *error);

#endif
