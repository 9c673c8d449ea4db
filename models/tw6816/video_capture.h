/* From a decoder's lines to the FIFO: which fields are taken, and in what format. */
#ifndef MODELS_TW6816_VIDEO_CAPTURE_H
#define MODELS_TW6816_VIDEO_CAPTURE_H

#include "models/tw6816/pixel_formats.h"
#include "models/tw6816/video_decoder.h"

/* All zeros at reset. */
struct video_capture {
    bool drops_field;
    unsigned to_drop[FIELDS]; /* before the next of that kind is kept */
    int rows;                 /* put out in this field */
};

/* The line's pixels come out from `now`, over `duration`. */
void video_capture_line(struct video_capture *capture, const struct video_decoder *video,
                        const struct decoded_line *line, const struct gamma_tables *gamma,
                        model_time now, model_time duration);

#endif
