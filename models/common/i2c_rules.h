/* The rules of the I2C bus itself. */
#ifndef MODELS_COMMON_I2C_RULES_H
#define MODELS_COMMON_I2C_RULES_H

#include "models/common/chip.h"
#include "models/common/rules.h"

#define I2C_FASTEST_HZ 400000
#define I2C_TOO_FAST_NAME "i2c-too-fast", "SCL may run at 400 kHz at most"

enum i2c_rule { I2C_SHIFTED_ADDRESS, I2C_TOO_FAST, I2C_RULES };

extern const struct rule_set i2c_rules;

/* The chip that has the address, or null. */
struct chip *i2c_chip_at(const struct chip_list *chips, uint8_t address);

/* The chip whose address gives this one once the R/W bit is added to it, or null. */
struct chip *i2c_chip_meant_by(const struct chip_list *chips, uint8_t address);

#endif
