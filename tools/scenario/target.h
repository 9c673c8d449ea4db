/* What a name such as dec.CH1.BRIGHT stands for. */
#ifndef TOOLS_SCENARIO_TARGET_H
#define TOOLS_SCENARIO_TARGET_H

#include "models/common/chip.h"
#include "models/common/register_list.h"
#include "tools/common/error.h"

/* With neither a pin nor an entry, it is the register at `address` on the selected page. */
struct target {
    const char *text;
    int line;
    int chip; /* the index on the board */
    const struct pin_spec *pin;
    const struct register_entry *entry;
    uint8_t address;
};

/* An unknown name is refused with the likeliest one. */
bool chip_type_choose(const char *name, const struct chip_type **type, struct error *error);

/* Built once for each type, and kept. */
const struct register_list *registers_of(const struct chip_type *type);

/* `name` is what follows the chip's name. A pin wins over a field of the same name. */
bool target_find(struct target *target, const struct chip_type *type, const char *name,
                 struct error *error);

static inline bool pin_is_logic(const struct pin_spec *pin)
{
    return pin->kind == PIN_LOGIC_IN || pin->kind == PIN_LOGIC_OUT || pin->kind == PIN_LOGIC_IO;
}

/* Whether the pin reads as a number. */
static inline bool pin_has_level(const struct pin_spec *pin)
{
    return pin_is_logic(pin) || pin->kind == PIN_PORT_OUT || pin->kind == PIN_LINK_OUT;
}

/* Such as "an analog video input". */
const char *pin_description(const struct pin_spec *pin);

#endif
