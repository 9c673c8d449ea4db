#include "models/common/i2s.h"

int i2s_sync_level(bool is_dsp, int clocks, int position)
{
    return is_dsp ? position == 0 : position >= clocks / 2;
}

/* `bit` counts from the frame's first. Places past the last slot are low. */
static bool frame_bit(const struct i2s_transmitter *transmitter, const struct i2s_layout *layout,
                      int bit)
{
    const struct serial_format *const format = &layout->format;
    int first_slot = 0;
    int slots = format->slots;
    if (!layout->is_dsp && !format->packed) {
        slots /= 2;
        first_slot = bit >= layout->clocks / 2 ? slots : 0;
        bit %= layout->clocks / 2;
    }
    const int slot = bit / format->bits;
    return slot < slots &&
           (transmitter->words[first_slot + slot] >> (15 - bit % format->bits) & 1) != 0;
}

int i2s_data_level(const struct i2s_transmitter *transmitter, const struct i2s_layout *layout,
                   int position)
{
    return position == 0 ? transmitter->carried_bit : frame_bit(transmitter, layout, position - 1);
}

void i2s_end_frame(struct i2s_transmitter *transmitter, const struct i2s_layout *layout)
{
    transmitter->carried_bit = frame_bit(transmitter, layout, layout->clocks - 1);
}

bool timed_input_set(struct timed_input *input, int level, model_time now)
{
    if ((level == 1) == input->level) {
        return false;
    }
    *input = (struct timed_input){.level = level == 1, .before = input->level, .changed_at = now};
    return true;
}

bool i2s_receive(struct i2s_receiver *receiver, const struct i2s_receiver_settings *settings,
                 bool sync, bool data)
{
    const bool opening_level = settings->is_dsp || settings->second_word;
    const int skipped = settings->is_dsp && settings->second_word ? settings->bits : 0;
    const int last = skipped + settings->bits - settings->left_justified;

    /* The last bit of a word may arrive together with the next sync edge. */
    receiver->position += receiver->position <= last;
    const bool complete = receiver->position == last;
    if (sync != receiver->sync && sync == opening_level) {
        receiver->position = 0;
    }
    receiver->sync = sync;

    const unsigned bit = data;
    receiver->shift = (uint16_t)(settings->lsb_first ? receiver->shift >> 1 | bit << 15
                                                     : (unsigned)receiver->shift << 1 | bit);
    if (complete) {
        const int unused = 16 - settings->bits;
        receiver->word = (uint16_t)(settings->lsb_first ? receiver->shift >> unused << unused
                                                        : receiver->shift << unused);
    }
    return complete;
}
