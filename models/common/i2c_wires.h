/* The targets' side of SCL and SDA, for a master that drives the wires themselves. */
#ifndef MODELS_COMMON_I2C_WIRES_H
#define MODELS_COMMON_I2C_WIRES_H

#include "models/common/i2c_bus.h"

enum i2c_phase { I2C_IDLE, I2C_ADDRESS, I2C_WRITING, I2C_READING };

struct i2c_wires;

/* Lets the bench spoil a message. */
struct i2c_meddler {
    bool (*refuses)(struct i2c_meddler *meddler, const struct i2c_wires *wires);  /* this byte */
    uint8_t (*alter)(struct i2c_meddler *meddler, const struct i2c_wires *wires); /* one read */
};

/* All zeros is an idle bus. */
struct i2c_wires {
    struct i2c_bus bus;
    bool scl_is_low;
    bool master_pulls_sda;
    bool target_pulls_sda;
    enum i2c_phase phase;
    int starts;      /* 0 after a stop, 1 after a start and 2 after a repeated one */
    uint8_t address; /* with the R/W bit */
    int64_t place;   /* of this byte in its message; the address has 0 */
    int clocks;      /* of this byte */
    uint8_t byte;
    bool is_acknowledged;        /* by anything on the wires */
    struct i2c_meddler *meddler; /* or null */
};

/* True releases a wire. If both change, SDA does so while SCL is low. */
void i2c_wires_drive(struct i2c_wires *wires, const struct chip_list *chips, bool scl, bool sda);

/* Whether an address and its acknowledge end when SCL next falls. */
static inline bool i2c_wires_have_address(const struct i2c_wires *wires)
{
    return wires->phase == I2C_ADDRESS && wires->clocks == 9 && !wires->scl_is_low;
}

static inline bool i2c_wires_sda(const struct i2c_wires *wires)
{
    return !wires->master_pulls_sda && !wires->target_pulls_sda;
}

#endif
