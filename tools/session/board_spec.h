/* What a session is made from: chips, and the sources on their pins. */
#ifndef TOOLS_SESSION_BOARD_SPEC_H
#define TOOLS_SESSION_BOARD_SPEC_H

#include "tools/session/source_spec.h"

#define SPEC_MAX_CHIPS 16
#define DEFAULT_I2C_HZ 100000

struct chip_spec {
    const char *name;
    const struct chip_type *type;
    uint8_t address;
    int64_t xti_hz;
    const uint8_t *contents; /* of an EEPROM: PAGE_REGISTERS bytes, or null */
};

struct board_spec {
    struct chip_spec chips[SPEC_MAX_CHIPS];
    int chip_count;
    int64_t i2c_hz;
};

struct plug {
    struct target to;
    struct source_spec source;
};

#endif
