/*
 * I2S and DSP framing, bit by bit. Outputs change as the clock falls and inputs are taken as it
 * rises. A frame's sync edge comes at position 0, and its first bit at position 1.
 */
#ifndef MODELS_COMMON_I2S_H
#define MODELS_COMMON_I2S_H

#include "models/common/chip.h"

#define I2S_MAX_SLOTS 20

struct i2s_layout {
    int clocks; /* in a frame */
    bool is_dsp;
    struct serial_format format;
};

struct i2s_transmitter {
    uint16_t words[I2S_MAX_SLOTS];
    bool carried_bit; /* a full frame's last bit falls in the next */
};

int i2s_sync_level(bool is_dsp, int clocks, int position);
int i2s_data_level(const struct i2s_transmitter *transmitter, const struct i2s_layout *layout,
                   int position);

/* Call at position 0, before loading the new frame's words. */
void i2s_end_frame(struct i2s_transmitter *transmitter, const struct i2s_layout *layout);

/* A logic input that remembers its last change, so that an edge at the same moment misses it. */
struct timed_input {
    bool level;
    bool before;
    model_time changed_at;
};

/* Returns whether the level changed. A floating input counts as low. */
bool timed_input_set(struct timed_input *input, int level, model_time now);

static inline bool timed_input_before(const struct timed_input *input, model_time time)
{
    return input->changed_at < time ? input->level : input->before;
}

struct i2s_receiver_settings {
    bool is_dsp;
    bool second_word; /* right, or the one after the first */
    bool left_justified;
    bool lsb_first;
    int bits;
};

/* Picks one word out of each frame. */
struct i2s_receiver {
    bool sync;
    int position; /* since the last sync edge that starts a word */
    uint16_t shift;
    uint16_t word; /* left-justified */
};

/* Call as the clock rises. Returns true when `word` is new. */
bool i2s_receive(struct i2s_receiver *receiver, const struct i2s_receiver_settings *settings,
                 bool sync, bool data);

#endif
