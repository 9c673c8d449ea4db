/* The targets' side of SCL and SDA, for a master that drives the wires themselves. */
#ifndef MODELS_COMMON_I2C_WIRES_H
#define MODELS_COMMON_I2C_WIRES_H

#include "models/common/i2c_bus.h"

enum i2c_phase { I2C_IDLE, I2C_ADDRESS, I2C_WRITING, I2C_READING };

/* All zeros is an idle bus. */
struct i2c_wires {
    struct i2c_bus bus;
    bool scl_is_low;
    bool master_pulls_sda;
    bool target_pulls_sda;
    enum i2c_phase phase;
    int clocks; /* of this byte */
    uint8_t byte;
    bool is_acknowledged;
};

/* True releases a wire. If both change, SDA does so while SCL is low. */
void i2c_wires_drive(struct i2c_wires *wires, const struct chip_list *chips, bool scl, bool sda);

/* Whether the targets answer an address when SCL next falls. */
static inline bool i2c_wires_have_address(const struct i2c_wires *wires)
{
    return wires->phase == I2C_ADDRESS && wires->clocks == 8 && !wires->scl_is_low;
}

static inline bool i2c_wires_sda(const struct i2c_wires *wires)
{
    return !wires->master_pulls_sda && !wires->target_pulls_sda;
}

#endif
