/* Writes WAV files, and reads short ones whole. */
#ifndef TOOLS_COMMON_WAV_FILE_H
#define TOOLS_COMMON_WAV_FILE_H

#include "tools/common/files.h"

#include <sndfile.h>
#include <stdint.h>

struct wav_writer {
    struct output_file file;
    SNDFILE *sound;
    bool is_float;
    bool failed;
};

/* `samples` is how many there will be at most, all channels counted: large files become RF64. */
bool wav_open(struct wav_writer *writer, const char *path, int64_t rate_hz, int channels,
              bool is_float, int64_t samples, struct error *error);

/* From the models' analog units: 1 V is full scale. Only a float file can hold more. */
void wav_write_analog(struct wav_writer *writer, const int16_t *samples, size_t count);

bool wav_commit(struct wav_writer *writer, struct error *error);
void wav_abandon(struct wav_writer *writer);

struct sound {
    int64_t rate_hz;
    int channels;
    size_t frames;
    int16_t *samples; /* channel after channel */
    int32_t *deep;    /* or these, with 24 bits at the top */
};

bool wav_write_sound(const char *path, const struct sound *sound, struct error *error);

/* The caller frees the samples. */
bool wav_read_sound(const char *path, struct sound *sound, struct error *error);
bool wav_read_deep_sound(const char *path, struct sound *sound, struct error *error);

#endif
