#include "models/common/i2c_wires.h"

#include <stddef.h>

enum { DATA_BITS = 8 };

static void clock_rises(struct i2c_wires *wires)
{
    if (wires->clocks == DATA_BITS) {
        wires->is_acknowledged = !i2c_wires_sda(wires);
    } else if (wires->phase != I2C_READING) {
        wires->byte = (uint8_t)(wires->byte << 1 | i2c_wires_sda(wires));
    }
    wires->clocks++;
}

static bool acknowledges(struct i2c_wires *wires, const struct chip_list *chips)
{
    struct i2c_meddler *const meddler = wires->meddler;
    if (wires->phase == I2C_ADDRESS) {
        wires->address = wires->byte;
    }
    if (meddler != NULL && meddler->refuses(meddler, wires)) {
        return false;
    }
    return wires->phase == I2C_ADDRESS
               ? i2c_bus_start(&wires->bus, chips, wires->address >> 1, wires->address & 1)
               : i2c_bus_acknowledges_data(&wires->bus);
}

/* A byte is taken, and the next fetched, as the ninth clock ends: just when a transfer does it. */
static void end_byte(struct i2c_wires *wires, const struct chip_list *chips)
{
    /* Another target on the wires may be the one that has acknowledged. */
    if (!(wires->phase == I2C_READING ? wires->is_acknowledged : wires->target_pulls_sda)) {
        wires->phase = I2C_IDLE;
    } else if (wires->phase == I2C_ADDRESS) {
        wires->phase = (wires->address & 1) != 0 ? I2C_READING : I2C_WRITING;
    } else if (wires->phase == I2C_WRITING) {
        i2c_bus_write(&wires->bus, chips, wires->byte);
    }
    wires->clocks = 0;
    wires->place++;
    if (wires->phase == I2C_READING) {
        wires->byte = i2c_bus_read(&wires->bus);
        if (wires->meddler != NULL) {
            wires->byte = wires->meddler->alter(wires->meddler, wires);
        }
    }
}

static void clock_falls(struct i2c_wires *wires, const struct chip_list *chips)
{
    if (wires->clocks > DATA_BITS) {
        end_byte(wires, chips);
    }
    if (wires->phase == I2C_READING) {
        wires->target_pulls_sda =
            wires->clocks < DATA_BITS && (wires->byte >> (DATA_BITS - 1 - wires->clocks) & 1) == 0;
    } else {
        wires->target_pulls_sda = wires->clocks == DATA_BITS && acknowledges(wires, chips);
    }
}

/* While SCL is high, a fall of SDA is a start and a rise is a stop. */
static void drive_sda(struct i2c_wires *wires, bool sda)
{
    const bool before = i2c_wires_sda(wires);
    wires->master_pulls_sda = !sda;
    if (!wires->scl_is_low && i2c_wires_sda(wires) != before) {
        wires->phase = before ? I2C_ADDRESS : I2C_IDLE;
        wires->clocks = 0;
        wires->place = 0;
        wires->starts = before ? wires->starts + (wires->starts < 2) : 0;
    }
}

void i2c_wires_drive(struct i2c_wires *wires, const struct chip_list *chips, bool scl, bool sda)
{
    if (!scl && !wires->scl_is_low) {
        wires->scl_is_low = true;
        if (wires->phase != I2C_IDLE) {
            clock_falls(wires, chips);
        }
    }
    drive_sda(wires, sda);
    if (scl && wires->scl_is_low) {
        wires->scl_is_low = false;
        if (wires->phase != I2C_IDLE) {
            clock_rises(wires);
        }
    }
}
