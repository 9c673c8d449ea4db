/* What recording.c, which reads the header, shares with recording_video.c, which reads the signal.
 */
#ifndef TOOLS_SOURCES_RECORDING_STUDY_H
#define TOOLS_SOURCES_RECORDING_STUDY_H

#include "tools/sources/recording.h"

/* How the user would spell each option. */
struct advice {
    const char *rate;
    const char *format;
    const char *channel;
    const char *level;
    const char *polarity;
};

struct study {
    const char *name;
    const struct sound_file_options *options;
    const struct advice *say;
    struct sample_file *file;
    struct recording_plan *plan;
    struct error *error;
};

/* Adds to the plan's note. */
void remark(const struct study *study, const char *format, ...) PRINTF_LIKE(2);

bool header_is_in_khz(const struct study *study);

/* Gives false. */
bool refuse_audio(const struct study *study);

/* Completes the plan, which has its rate and channel. */
bool study_video(const struct study *study);

#endif
