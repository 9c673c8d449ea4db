/* YUV4MPEG2 files, with samples of 8 or 10 bits. */
#ifndef TOOLS_COMMON_Y4M_H
#define TOOLS_COMMON_Y4M_H

#include "tools/common/error.h"
#include "tools/common/picture.h"

#include <stdio.h>

/* Write errors are left on the stream. */
void y4m_write_header(FILE *stream, const struct frame *frame);
void y4m_write_frame(FILE *stream, const struct frame *frame);

struct y4m_reader {
    FILE *stream;
    long first_frame;
    int width;
    int height;
    int chroma_width;
    int chroma_height;
    size_t sample_bytes;
    uint8_t *planes;
};

/* Takes 4:2:0, 4:2:2 and 4:4:4, and checks that there is a frame. */
bool y4m_open(struct y4m_reader *reader, const char *path, struct error *error);
void y4m_close(struct y4m_reader *reader);

/* After the last whole frame comes the first again. */
void y4m_next_frame(struct y4m_reader *reader);

/* Of that frame, as Cb Y Cr Y in ten bits. */
void y4m_read_row(const struct y4m_reader *reader, int y, uint16_t *row);

#endif
