#include "models/common/i2c_target.h"

#include "models/common/chip.h"

bool i2c_target_start(struct chip *chip, uint8_t address, bool is_read)
{
    if (chip->type->first_address == 0 || chip->in_reset || chip->now < chip->i2c.busy_until ||
        address != chip->i2c.address) {
        return false;
    }
    chip->i2c.was_reset = false;
    chip->i2c.awaited_index_bytes = is_read ? 0 : 1 + chip->type->has_wide_index;
    return true;
}

static uint16_t wrapped(const struct chip *chip, size_t index)
{
    return (uint16_t)(index & (chip->type->has_wide_index ? UINT16_MAX : UINT8_MAX));
}

static struct register_access next_access(struct chip *chip, bool is_read, uint8_t value)
{
    const uint16_t index = chip->i2c.index;
    chip->i2c.index = wrapped(chip, index + 1U);
    return (struct register_access){chip, chip_page_for(chip, index), index, 1, value, is_read};
}

void i2c_target_write(struct chip *chip, uint8_t byte)
{
    if (chip->i2c.awaited_index_bytes > 0) {
        chip->i2c.awaited_index_bytes--;
        chip->i2c.index = wrapped(chip, (unsigned)chip->i2c.index << 8 | byte);
    } else {
        const struct register_access access = next_access(chip, false, byte);
        tell_before_write(chip->surroundings->observers, &access);
        chip->type->write(chip, access.address, byte);
        tell_after_access(chip->surroundings->observers, &access);
    }
}

uint8_t i2c_target_read(struct chip *chip)
{
    struct register_access access = next_access(chip, true, 0);
    access.value = chip->type->read(chip, access.address);
    tell_after_access(chip->surroundings->observers, &access);
    return (uint8_t)access.value;
}

uint8_t i2c_target_peek(struct chip *chip, size_t ahead)
{
    const uint16_t index = wrapped(chip, chip->i2c.index + ahead);
    return chip->type->peek(chip, chip_page_for(chip, index), index);
}
