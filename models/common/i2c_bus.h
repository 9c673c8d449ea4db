/* The I2C bus as one master sees it, a byte at a time. */
#ifndef MODELS_COMMON_I2C_BUS_H
#define MODELS_COMMON_I2C_BUS_H

#include <stdbool.h>
#include <stdint.h>

#define BOARD_MAX_CHIPS 32

struct chip;

struct chip_list {
    struct chip *at[BOARD_MAX_CHIPS];
    int count;
};

struct i2c_bus {
    struct chip *addressed;
    bool awaits_general_call; /* the command byte */
};

/* Returns whether anything acknowledges. */
bool i2c_bus_start(struct i2c_bus *bus, const struct chip_list *chips, uint8_t address,
                   bool is_read);

/* After a start that was acknowledged. A chip that has been reset since knows nothing of it. */
bool i2c_bus_acknowledges_data(const struct i2c_bus *bus);
void i2c_bus_write(struct i2c_bus *bus, const struct chip_list *chips, uint8_t byte);
uint8_t i2c_bus_read(const struct i2c_bus *bus);

#endif
