/* A sound file as a voltage: full scale is 1 V. It is streamed, not loaded. */
#ifndef TOOLS_SOURCES_SOUND_FILE_H
#define TOOLS_SOURCES_SOUND_FILE_H

#include "tools/sources/source.h"

/* The formats of a file with no header, ending with a null. */
extern const char *const raw_format_names[];

struct sound_file_options {
    int64_t rate_hz; /* 0 takes the header's */
    int raw_format;  /* from 1, into raw_format_names; 0 if the file has a header */
    int channel;     /* from 1; 0 is the only one, or the first of an audio file */
    bool loops;
    bool is_video;
};

/* Null on failure. */
struct source *sound_file_open(const char *path, const struct sound_file_options *options,
                               struct error *error);

#endif
