/* The tests' own reading of a port's bytes, apart from the receiver that scenarios use. */
#ifndef SUPPORT_STREAM_H
#define SUPPORT_STREAM_H

#include "support/rig.h"

enum { XY_F = 0x40, XY_V = 0x20, XY_H = 0x10 };

/* From a code with H set, past one without, to the next with H set. */
struct stream_line {
    uint8_t eav;
    uint8_t sav;
    uint8_t blanking[2]; /* the last two bytes before SAV */
    int length;
    int active;
    const uint8_t *data;
};

struct stream {
    uint8_t *bytes;
    struct stream_line *lines;
    int count;
};

/* Takes every `lanes`-th byte from `lane` on. */
struct stream stream_of(const struct recording *recording, int lane, int lanes);
struct stream rig_stream(struct rig *rig, const char *port, double milliseconds);
void stream_free(struct stream *stream);

/* The first line after F has fallen. */
int stream_frame_start(const struct stream *stream);

/* Runs of lines with the same F and V in one frame, such as "F0V1:22 F0V0:288 ...". */
void assert_frame_runs(const struct stream *stream, const char *runs);

/* A line in the middle of a picture. */
const struct stream_line *stream_picture_line(const struct stream *stream);

#endif
