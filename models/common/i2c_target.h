/* The I2C side of a chip: an index, then data at rising addresses. */
#ifndef MODELS_COMMON_I2C_TARGET_H
#define MODELS_COMMON_I2C_TARGET_H

#include "models/common/model_time.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

struct chip;

struct i2c_target {
    uint8_t address;
    uint16_t index; /* survives a stop, so a read may follow with either kind of start */
    int awaited_index_bytes;
    bool was_reset;        /* since it acknowledged its address */
    model_time busy_until; /* it acknowledges no start before that */
};

/* Returns whether the chip acknowledges. */
bool i2c_target_start(struct chip *chip, uint8_t address, bool is_read);
void i2c_target_write(struct chip *chip, uint8_t byte);
uint8_t i2c_target_read(struct chip *chip);

/* What a read would give after so many others, with no effect. */
uint8_t i2c_target_peek(struct chip *chip, size_t ahead);

#endif
