/* Makes one line of analog video, at 27 MHz and in integers. */
#ifndef MODELS_TW2868_ENCODER_LINE_H
#define MODELS_TW2868_ENCODER_LINE_H

#include "decoder_dsp/tables.h"

#include <stdbool.h>

#define ENCODER_BYTES 1440
#define ENCODER_LINE_MAX 1728

/* A line's samples begin this long before 0H, to hold all of the sync's edge. */
#define ENCODER_LEAD 8

enum encoder_carrier { CARRIER_NTSC, CARRIER_PAL, CARRIER_PAL_M, CARRIER_PAL_NC };

struct encoder_settings {
    bool is_50hz;
    bool interlaced;
    enum encoder_carrier carrier;
    bool alternates; /* PAL */
    bool has_setup;
    bool has_colour;
    int chroma_bandwidth;
    int luma_delay; /* all three in samples or lines */
    int right;
    int down;
    int luma_gain; /* all Q7 */
    int chroma_gain;
    int sync_gain;
    int burst_gain;
};

struct encoder_line {
    struct encoder_settings settings;
    int number; /* from 1 */
    bool v_inverted;
    uint64_t phase; /* at 0H, and its step per sample, in 2^-64 turn */
    uint64_t step;
    uint8_t bytes[ENCODER_BYTES]; /* Cb Y Cr Y */
};

static inline int encoder_line_length(const struct encoder_settings *settings)
{
    return settings->is_50hz ? 1728 : 1716;
}

/* Fills ENCODER_LINE_MAX samples of each, in analog units from blanking. */
void encoder_render(int16_t *luma, int16_t *chroma, const struct encoder_line *line,
                    const struct decoder_tables *tables);

#endif
