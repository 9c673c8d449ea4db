/* A video function's inputs and decoder, and the registers that are banked or report on it. */
#ifndef MODELS_TW6816_VIDEO_DECODER_H
#define MODELS_TW6816_VIDEO_DECODER_H

#include "models/common/analog_input.h"
#include "models/techwell/decoder_settings.h"
#include "models/techwell/shadows.h"
#include "models/tw6816/function.h"

#define VIDEO_INPUTS 4
#define FIELDS 2

struct video_decoder {
    struct function *function;
    bool has_fast_clock;
    struct analog_input inputs[VIDEO_INPUTS];
    struct analog_input *input; /* null while the ADC is off */
    bool is_stopped;

    struct tw_controls controls;
    struct tw_shadows shadows[FIELDS];
    bool has_standard;

    struct decoder decoder;
    struct decoder_settings settings[FIELDS]; /* for the odd and the even field */
    struct decoder_status status;
};

/* Follows a reset of the function's registers. The inputs stay connected. */
void video_decoder_reset(struct video_decoder *video, const struct decoder_tables *tables,
                         int64_t tick);

/* Samples the input up to `tick`. Call it before anything changes what the ADC sees. */
void video_decoder_sample(struct video_decoder *video, int64_t tick);

/* Takes in a write to either of the function's pages. */
void video_decoder_configure(struct video_decoder *video, struct written written, int64_t tick);

/* The tick at which the next line is decoded, if it is not stopped. */
static inline int64_t video_decoder_due(const struct video_decoder *video)
{
    return front_end_due(&video->decoder.front);
}

void video_decoder_line(struct video_decoder *video, struct decoded_line *line);

#endif
