/* A file or a pipe, to be read at any place and any number of times. */
#ifndef TOOLS_COMMON_INPUT_FILE_H
#define TOOLS_COMMON_INPUT_FILE_H

#include "tools/common/error.h"

#include <stdint.h>

/* It has no position of its own, so threads and forked processes may share it. */
struct input_file {
    int fd;
    int64_t size;
    bool is_cut; /* a pipe had more than was kept */
};

/*
 * The path `-` is standard input. The first `most_bytes` of a pipe or a device are kept in a
 * temporary file with no name.
 */
bool input_open(struct input_file *file, const char *path, int64_t most_bytes, struct error *error);
bool input_share(struct input_file *file, const struct input_file *other, struct error *error);
void input_close(struct input_file *file);

/* Returns how many bytes there were. */
size_t input_read(const struct input_file *file, int64_t offset, void *bytes, size_t count);

/* Whether the path names something that can be read only once. */
bool input_is_stream(const char *path);

/* For messages. */
const char *input_name(const char *path);

#endif
