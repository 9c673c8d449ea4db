/*
 * Finds the samples in a WAV or RF64 file. libsndfile trusts the sizes in a header, and a program
 * that writes to a pipe, or is killed, never fills those in.
 */
#ifndef TOOLS_SOURCES_WAV_HEADER_H
#define TOOLS_SOURCES_WAV_HEADER_H

#include "tools/common/input_file.h"

/* Bare little-endian samples, channel after channel. */
struct sample_layout {
    int64_t start;
    int64_t size;
    int64_t missing; /* bytes that the header promises and the file lacks */
    int64_t rate_hz;
    int channels;
    int sample_bytes;
    bool is_float;
    bool is_unsigned;
};

/* False unless it is such a file, with integer or float samples. */
bool wav_header_read(const struct input_file *file, struct sample_layout *layout);

#endif
