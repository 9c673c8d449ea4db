/* Wraps the slices of Level 65 pictures into a VC-2 stream. */
#ifndef TOOLS_RECEIVERS_VC2_STREAM_H
#define TOOLS_RECEIVERS_VC2_STREAM_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

/* One picture's slices. Of 1080 lines, it is a field. */
struct vc2_slices {
    uint8_t *bytes;
    size_t size;
    bool is_1080;
    bool is_50hz;
};

/* Write errors are left on the stream. */
struct vc2_writer {
    FILE *stream;
    uint32_t last_size;
    uint32_t pictures;
};

void vc2_write_picture(struct vc2_writer *writer, const struct vc2_slices *slices);
void vc2_write_end(struct vc2_writer *writer);

#endif
