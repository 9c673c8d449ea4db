#include "models/common/i2c_wires.h"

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

/* Returns the acknowledge. */
static bool take_byte(struct i2c_wires *wires, const struct chip_list *chips)
{
    if (wires->phase == I2C_ADDRESS) {
        return i2c_bus_start(&wires->bus, chips, wires->byte >> 1, wires->byte & 1);
    }
    i2c_bus_write(&wires->bus, chips, wires->byte);
    return true;
}

static void begin_byte(struct i2c_wires *wires)
{
    wires->clocks = 0;
    if (!wires->is_acknowledged) {
        wires->phase = I2C_IDLE;
    } else if (wires->phase == I2C_ADDRESS) {
        wires->phase = (wires->byte & 1) != 0 ? I2C_READING : I2C_WRITING;
    }
    if (wires->phase == I2C_READING) {
        wires->byte = i2c_bus_read(&wires->bus);
    }
}

static void clock_falls(struct i2c_wires *wires, const struct chip_list *chips)
{
    if (wires->clocks > DATA_BITS) {
        begin_byte(wires);
    }
    if (wires->phase == I2C_READING) {
        wires->target_pulls_sda =
            wires->clocks < DATA_BITS && (wires->byte >> (DATA_BITS - 1 - wires->clocks) & 1) == 0;
    } else {
        wires->target_pulls_sda = wires->clocks == DATA_BITS && take_byte(wires, chips);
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
