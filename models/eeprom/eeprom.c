#include "models/eeprom/eeprom.h"

#include <string.h>

#define WRITE_TIME (5 * MILLISECOND)

enum { ROW_BYTES = 8 };

struct eeprom {
    struct chip chip;
    uint8_t bytes[PAGE_REGISTERS];
};

static void init(struct chip *chip, int64_t xti_hz)
{
    struct eeprom *const eeprom = (struct eeprom *)chip;
    (void)xti_hz;
    memset(eeprom->bytes, EEPROM_ERASED, sizeof eeprom->bytes);
}

static void advance(struct chip *chip, model_time time)
{
    (void)chip;
    (void)time;
}

void eeprom_program(struct chip *chip, uint8_t address, uint8_t value)
{
    ((struct eeprom *)chip)->bytes[address] = value;
}

static uint8_t read_byte(struct chip *chip, uint16_t address)
{
    return ((struct eeprom *)chip)->bytes[address];
}

static uint8_t peek(struct chip *chip, int page, uint16_t address)
{
    (void)page;
    return read_byte(chip, address);
}

/* A burst of writes wraps round within its row. */
static void write_byte(struct chip *chip, uint16_t address, uint8_t value)
{
    eeprom_program(chip, address, value);
    chip->i2c.busy_until = chip->now + WRITE_TIME;
    chip->i2c.index = (uint8_t)(address / ROW_BYTES * ROW_BYTES + (address + 1) % ROW_BYTES);
}

static const struct register_map no_registers;

const struct chip_type eeprom_24c02_type = {
    .name = "24c02",
    .size = sizeof(struct eeprom),
    .first_address = 0x50,
    .last_address = 0x57,
    .registers = &no_registers,
    .init = init,
    .advance = advance,
    .read = read_byte,
    .peek = peek,
    .write = write_byte,
};
