/* The samples in a sound file of any kind, or in one with no header, by their place. */
#ifndef TOOLS_SOURCES_SAMPLE_FILE_H
#define TOOLS_SOURCES_SAMPLE_FILE_H

#include "tools/sources/wav_header.h"

#include <sndfile.h>

/* A file with more channels may be opened, but not read. */
enum { SAMPLE_FILE_MAX_CHANNELS = 64, SAMPLE_FILE_BLOCK = 16384 };

/* The formats of a file with no header, ending with a null. */
extern const char *const raw_format_names[];

/* Formats count from 1 into those names. This gives 0 unless the file's extension names one. */
int raw_format_of(const char *path);

/* libsndfile holds its address, so it must not move while it is open. */
struct sample_file {
    struct input_file input;
    struct sample_layout layout; /* if libsndfile reads the header, the whole file, with no width */
    int64_t length;              /* of each channel. It shrinks if the end comes sooner. */

    SNDFILE *decoder;
    int64_t cursor;   /* of the decoder, in bytes from the layout's start */
    int64_t position; /* the same in samples */
};

/* Whether it starts as a sound file does. */
bool has_sound_header(const struct input_file *input);

/* Takes over `input`. `raw_format` is 0 if there is a header. Close the file even if this fails. */
bool sample_file_open(struct sample_file *file, struct input_file input, int raw_format,
                      struct error *error);
void sample_file_close(struct sample_file *file);

/* Makes sure of the length, and returns it. A FLAC file from a pipe must be read through. */
int64_t sample_file_measure(struct sample_file *file);

/*
 * Both read up to `count` samples of one channel, from 0, and return how many. That is 0 only at
 * the end. Full scale is 32768 or 1. A NaN reads as 0, and an infinity as some large number.
 */
int sample_file_read_shorts(struct sample_file *file, int64_t first, int channel,
                            int16_t samples[SAMPLE_FILE_BLOCK], int count);
int sample_file_read(struct sample_file *file, int64_t first, int channel,
                     double samples[SAMPLE_FILE_BLOCK], int count);

/* One sample of every channel. False at the end. */
bool sample_file_read_frame(struct sample_file *file, int64_t position,
                            double samples[SAMPLE_FILE_MAX_CHANNELS]);

#endif
