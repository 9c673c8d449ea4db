/* Draws a finished I2C transfer as SCL and SDA. */
#ifndef TOOLS_RECEIVERS_I2C_WAVEFORM_H
#define TOOLS_RECEIVERS_I2C_WAVEFORM_H

#include "tools/receivers/vcd_writer.h"

struct i2c_waveform {
    const struct i2c_message *messages;
    model_time start;
    model_time byte_time;
    size_t bytes; /* that went over the wire, addresses included */
    bool ends_in_nak;
};

/* A start or a stop shares the time of its byte, whose clock is that much faster. */
void i2c_waveform_draw(struct vcd_writer *writer, const struct i2c_waveform *transfer);

#endif
