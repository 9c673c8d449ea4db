/* A 24C02: 256 bytes on I2C. After a write it is busy for 5 ms. */
#ifndef MODELS_EEPROM_EEPROM_H
#define MODELS_EEPROM_EEPROM_H

#include "models/common/chip.h"

#define EEPROM_ERASED 0xFF

extern const struct chip_type eeprom_24c02_type;

/* Programs a byte, as the factory would. */
void eeprom_program(struct chip *chip, uint8_t address, uint8_t value);

#endif
