/* Weaves SDI lines into frames, and finds the VC-2 pictures in those that carry some. */
#ifndef TOOLS_RECEIVERS_SDI_FRAMES_H
#define TOOLS_RECEIVERS_SDI_FRAMES_H

#include "tools/common/picture.h"
#include "tools/receivers/sdi_deserialiser.h"
#include "tools/receivers/vc2_stream.h"

#define SDI_WIDEST 1920
#define SDI_TALLEST 1080

/* All zeros at the start. */
struct sdi_weaver {
    uint16_t *rows; /* in the order of arrival; the owner frees them */
    int counts[2];  /* in each field */
    ptrdiff_t row_words;
    bool is_collecting;
    bool was_blank;
};

/* Returns true, with a deep frame that the caller frees, if this line has ended one. */
bool sdi_weave(struct sdi_weaver *weaver, const struct sdi_line *line, int64_t words_per_second,
               struct frame *frame);

/* The caller frees the bytes, which are null if that field carries no picture. */
struct vc2_slices vc2_slices_in(const struct frame *carrier, int field, uint32_t payload_id);

/* From one picture of 720 lines, or two of 540. */
struct frame vc2_frame_from(const struct vc2_slices *pictures);

#endif
