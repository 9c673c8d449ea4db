#include "models/common/i2c_rules.h"

/* A master that is handed 8 bits for an address loses the highest. */
enum { SHIFTED_BITS = 0x7E };

static const struct rule rules[I2C_RULES] = {
    [I2C_SHIFTED_ADDRESS] = {"8-bit-i2c-address",
                             "an I2C address has 7 bits, and this is the 8-bit form of a chip's "
                             "address, with the R/W bit",
                             .kind = RULE_ON_BUS},
    [I2C_TOO_FAST] = {I2C_TOO_FAST_NAME, .kind = RULE_ON_BUS},
};

const struct rule_set i2c_rules = {RULES(rules)};

struct chip *i2c_chip_at(const struct chip_list *chips, uint8_t address)
{
    for (int i = 0; i < chips->count; i++) {
        if (chips->at[i]->type->first_address != 0 && chips->at[i]->i2c.address == address) {
            return chips->at[i];
        }
    }
    return NULL;
}

struct chip *i2c_chip_meant_by(const struct chip_list *chips, uint8_t address)
{
    struct chip *const exact = i2c_chip_at(chips, address >> 1);
    const bool may_be_cut = address <= INT8_MAX && (address & SHIFTED_BITS) != 0;
    return exact != NULL || !may_be_cut ? exact : i2c_chip_at(chips, (address | 0x80U) >> 1);
}
