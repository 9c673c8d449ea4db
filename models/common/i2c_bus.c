#include "models/common/i2c_bus.h"

#include "models/common/chip.h"

enum { GENERAL_CALL_ADDRESS = 0 };

static bool takes_general_call(const struct chip *chip)
{
    return chip->type->general_call != NULL && !chip->in_reset;
}

bool i2c_bus_start(struct i2c_bus *bus, const struct chip_list *chips, uint8_t address,
                   bool is_read)
{
    *bus = (struct i2c_bus){0};
    for (int i = 0; i < chips->count && bus->addressed == NULL; i++) {
        if (i2c_target_start(chips->at[i], address, is_read)) {
            bus->addressed = chips->at[i];
        }
        if (address == GENERAL_CALL_ADDRESS && !is_read && takes_general_call(chips->at[i])) {
            bus->awaits_general_call = true;
        }
    }
    return bus->addressed != NULL || bus->awaits_general_call;
}

static bool is_attended(const struct i2c_bus *bus)
{
    return bus->addressed != NULL && !bus->addressed->i2c.was_reset;
}

bool i2c_bus_acknowledges_data(const struct i2c_bus *bus)
{
    return bus->addressed == NULL || is_attended(bus);
}

void i2c_bus_write(struct i2c_bus *bus, const struct chip_list *chips, uint8_t byte)
{
    for (int i = 0; bus->awaits_general_call && i < chips->count; i++) {
        if (takes_general_call(chips->at[i])) {
            chips->at[i]->type->general_call(chips->at[i], byte);
        }
    }
    bus->awaits_general_call = false;
    if (is_attended(bus)) {
        i2c_target_write(bus->addressed, byte);
    }
}

uint8_t i2c_bus_read(const struct i2c_bus *bus)
{
    if (!is_attended(bus)) {
        return 0xFF; /* the pull-up */
    }
    return i2c_target_read(bus->addressed);
}
