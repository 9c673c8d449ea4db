/* The video encoder: BT.656 in, and the raster that it follows or makes for itself. */
#ifndef MODELS_TW2868_ENCODER_H
#define MODELS_TW2868_ENCODER_H

#include "models/tw2868/encoder_line.h"

/* EVDELAY reaches back this far. */
#define ENCODER_DELAY_LINES 32

struct encoder_control {
    struct encoder_settings settings;
    bool free_runs;
    bool restarts_phase; /* every eight fields */
    int pattern;         /* TCSEL, or negative for the input's picture */
};

struct encoder {
    struct encoder_control control;

    uint32_t recent; /* the last four input bytes */
    bool input_field;
    bool owes_line;
    int taken; /* bytes since SAV; negative outside the picture */
    uint8_t pictures[ENCODER_DELAY_LINES + 1][ENCODER_BYTES];
    int newest; /* the last whole input line; the one after it is being filled */

    int countdown; /* to the line that the last EAV asked for; 0 if none waits */
    int asked_number;
    bool follows_input;

    struct encoder_line line;
    int position;
    int frame;
    bool is_rendered;
    int16_t luma[ENCODER_LINE_MAX];
    int16_t chroma[ENCODER_LINE_MAX];
};

/* Keeps `control`. */
void encoder_restart(struct encoder *encoder);

/* Runs `count` clocks. `bytes` is null with no input; `luma` and `chroma` if nobody listens. */
void encoder_run(struct encoder *encoder, const uint8_t *bytes, int16_t *luma, int16_t *chroma,
                 int count, const struct decoder_tables *tables);

#endif
