/* An I2S or DSP receiver on three pins. It finds the framing and the sample rate from them. */
#ifndef TOOLS_RECEIVERS_SOUND_RECEIVER_H
#define TOOLS_RECEIVERS_SOUND_RECEIVER_H

#include "models/board.h"

#define SOUND_MAX_CLOCKS 1024
#define SOUND_MAX_SLOTS 32

struct sound_receiver {
    struct probe probe;
    struct serial_format format;

    int before[3]; /* the pins' levels before their last change */
    bool last_sync;
    int sync_run; /* clocks for which it has had that level */
    bool saw_rise;

    bool bits[SOUND_MAX_CLOCKS + 1]; /* of this frame; [0] came with its sync edge */
    int count;                       /* 0 until a frame begins */
    bool knows_framing;
    bool is_dsp;

    int16_t *samples; /* slot after slot */
    size_t frames;
    size_t room;
    model_time first_end;
    model_time last_end;
};

/* Put `probe` on the board to start it. */
void sound_receiver_init(struct sound_receiver *receiver, struct board_pin data,
                         struct serial_format format);
void sound_receiver_free(struct sound_receiver *receiver);

/* 0 until there have been two frames. */
double sound_receiver_rate(const struct sound_receiver *receiver);

#endif
