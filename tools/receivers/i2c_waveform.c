#include "tools/receivers/i2c_waveform.h"

enum { CLOCKS = 9 };

struct wire_byte {
    uint8_t value;
    bool is_acked;
    bool follows_start;
    bool precedes_stop;
};

/* SDA takes `first` while SCL is low and `second` while it is high. */
static void draw_slot(struct vcd_writer *writer, model_time start, model_time length, int first,
                      int second)
{
    vcd_draw(writer, start + length / 5, VCD_SDA, first);
    vcd_draw(writer, start + length / 2, VCD_SCL, 1);
    vcd_draw(writer, start + length * 3 / 4, VCD_SDA, second);
    if (first >= second) {
        vcd_draw(writer, start + length, VCD_SCL, 0);
    }
}

static void draw_byte(struct vcd_writer *writer, model_time start, model_time length,
                      struct wire_byte byte)
{
    const model_time slot = length / (CLOCKS + byte.follows_start + byte.precedes_stop);
    const unsigned bits = (unsigned)byte.value << 1 | !byte.is_acked;
    if (byte.follows_start) {
        draw_slot(writer, start, slot, 1, 0);
        start += slot;
    }
    for (int bit = CLOCKS - 1; bit >= 0; bit--, start += slot) {
        draw_slot(writer, start, slot, (int)(bits >> bit & 1), (int)(bits >> bit & 1));
    }
    if (byte.precedes_stop) {
        draw_slot(writer, start, slot, 0, 1);
    }
}

void i2c_waveform_draw(struct vcd_writer *writer, const struct i2c_waveform *transfer)
{
    const struct i2c_message *message = transfer->messages;
    size_t place = 0; /* in the message; 0 is its address */
    for (size_t i = 0; i < transfer->bytes; i++) {
        const bool is_last = i + 1 == transfer->bytes;
        const bool ends_read = message->is_read && place > 0 && place == message->length;
        const struct wire_byte byte = {
            .value = place > 0 ? message->bytes[place - 1]
                               : (uint8_t)(message->address << 1 | message->is_read),
            .is_acked = !ends_read && !(is_last && transfer->ends_in_nak),
            .follows_start = place == 0,
            .precedes_stop = is_last};
        draw_byte(writer, transfer->start + (model_time)i * transfer->byte_time,
                  transfer->byte_time, byte);
        if (place++ == message->length) {
            message++;
            place = 0;
        }
    }
}
