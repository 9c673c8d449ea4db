#include "models/common/i2c_target.h"

#include "models/common/chip.h"

bool i2c_target_start(struct chip *chip, uint8_t address, bool is_read)
{
    if (chip->type->first_address == 0 || chip->in_reset || chip->now < chip->i2c.busy_until ||
        address != chip->i2c.address) {
        return false;
    }
    chip->i2c.awaits_index = !is_read;
    return true;
}

void i2c_target_write(struct chip *chip, uint8_t byte)
{
    if (chip->i2c.awaits_index) {
        chip->i2c.index = byte;
        chip->i2c.awaits_index = false;
    } else {
        chip->type->write(chip, chip->i2c.index++, byte);
    }
}

uint8_t i2c_target_read(struct chip *chip)
{
    return chip->type->read(chip, chip->i2c.index++);
}
