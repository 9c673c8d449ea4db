#include "tools/receivers/sound_receiver.h"

#include "tools/common/error.h"
#include "tools/common/g711.h"

#include <stdlib.h>

enum { CLOCK, SYNC, DATA };

static int16_t read_slot(const struct sound_receiver *receiver, int slot, int clocks)
{
    const struct serial_format *const format = &receiver->format;
    int first = 1 + slot * format->bits;
    int end = clocks + 1;
    if (!receiver->is_dsp && !format->packed) {
        const int per_side = (format->slots + 1) / 2;
        first = 1 + slot / per_side * (clocks / 2) + slot % per_side * format->bits;
        end = 1 + (slot / per_side + 1) * (clocks / 2);
    }
    unsigned word = 0;
    for (int i = 0; i < format->bits && first + i < end; i++) {
        word |= (unsigned)receiver->bits[first + i] << (15 - i);
    }
    return word_to_sample((uint16_t)word, format->coding);
}

static void end_frame(struct sound_receiver *receiver, int clocks, model_time time)
{
    const size_t slots = (size_t)receiver->format.slots;
    if (receiver->frames == receiver->room) {
        receiver->room = 2 * receiver->room + 1024;
        receiver->samples = reallocate(receiver->samples, receiver->room * slots, sizeof(int16_t));
    }
    for (size_t slot = 0; slot < slots; slot++) {
        receiver->samples[receiver->frames * slots + slot] = read_slot(receiver, (int)slot, clocks);
    }
    receiver->first_end = receiver->frames++ == 0 ? time : receiver->first_end;
    receiver->last_end = time;
}

static void take_bit(struct sound_receiver *receiver, bool sync, bool bit, model_time time)
{
    const bool changed = receiver->sync_run > 0 && sync != receiver->last_sync;

    /* DSP's sync is high for one clock only. */
    if (changed && !sync && receiver->saw_rise && !receiver->knows_framing) {
        receiver->is_dsp = receiver->sync_run == 1;
        receiver->knows_framing = true;
    }
    receiver->saw_rise = receiver->saw_rise || (changed && sync);
    receiver->sync_run = changed ? 1 : receiver->sync_run + (receiver->sync_run < SOUND_MAX_CLOCKS);
    receiver->last_sync = sync;

    if (receiver->count > 0 && receiver->count <= SOUND_MAX_CLOCKS) {
        receiver->bits[receiver->count++] = bit;
    }
    if (changed && receiver->knows_framing && sync == receiver->is_dsp) {
        if (receiver->count > 0) {
            end_frame(receiver, receiver->count - 1, time);
        }
        receiver->count = 1;
    }
}

static void on_change(struct probe *probe, model_time time)
{
    struct sound_receiver *const receiver = (struct sound_receiver *)probe;
    if (probe->levels[CLOCK] == 1 && receiver->before[CLOCK] == 0) {
        take_bit(receiver, receiver->before[SYNC] == 1, receiver->before[DATA] == 1, time);
    }
    for (int i = 0; i < probe->count; i++) {
        receiver->before[i] = probe->levels[i];
    }
}

void sound_receiver_init(struct sound_receiver *receiver, struct board_pin data,
                         struct serial_format format)
{
    *receiver = (struct sound_receiver){
        .probe = {.count = 3, .report = on_change}, .format = format, .before = {LEVEL_Z}};
    receiver->probe.pins[CLOCK] =
        (struct board_pin){data.chip, chip_find_pin(data.chip->type, data.pin->clock)};
    receiver->probe.pins[SYNC] =
        (struct board_pin){data.chip, chip_find_pin(data.chip->type, data.pin->sync)};
    receiver->probe.pins[DATA] = data;
}

void sound_receiver_free(struct sound_receiver *receiver)
{
    free(receiver->samples);
    receiver->samples = NULL;
}

double sound_receiver_rate(const struct sound_receiver *receiver)
{
    if (receiver->frames < 2) {
        return 0;
    }
    return (double)(receiver->frames - 1) * (double)SECOND /
           (double)(receiver->last_end - receiver->first_end);
}
