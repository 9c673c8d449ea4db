/* A sound file as a voltage. It is streamed, not loaded. docs/recordings.md has the rules. */
#ifndef TOOLS_SOURCES_SOUND_FILE_H
#define TOOLS_SOURCES_SOUND_FILE_H

#include "tools/common/input_file.h"
#include "tools/sources/source.h"

#define SOUND_PIPE_BYTES (512LL << 20)

/* `vidsim decode` has its picture within this time. */
#define ONE_PICTURE_TIME (490 * MILLISECOND)

enum polarity { POLARITY_UNSET, POLARITY_NORMAL, POLARITY_INVERTED, POLARITY_AUTO };

struct sound_file_options {
    int64_t rate_hz; /* 0 takes the header's */
    int raw_format;  /* from 1, into raw_format_names; 0 goes by the header or the extension */
    int channel;     /* from 1; 0 is the only one, or the first of an audio file */
    bool loops;
    bool is_video;
    bool is_for_one_picture; /* for `vidsim decode`, whose flags the messages then name */
    bool finds_level;
    double full_scale; /* in volts; 0 for the usual 1 V */
    enum polarity polarity;
    const struct input_file *kept; /* what the path gave, if it is a pipe that has been read */
};

/* The options that scenarios and `vidsim decode` share. The array ends with a null. */
#define SOUND_FILE_OPTIONS "rate", "format", "channel", "level", "polarity"
extern const char *const sound_file_option_names[];

/* `index` is into those names. */
bool sound_file_option_set(struct sound_file_options *options, int index, const char *text,
                           struct error *error);

/* Null on failure. */
struct source *sound_file_open(const char *path, const struct sound_file_options *options,
                               struct error *error);

/* In the time of a source that sound_file_open() gave. */
struct loop_timing {
    model_time first_end;
    model_time period;
    model_time last_frame; /* how long before each end it begins; 0 if that is not known */
};

struct loop_timing sound_file_loop(const struct source *source);

#endif
