/* What the eight PCI functions have in common: two pages of registers, and a FIFO. */
#ifndef MODELS_TW6816_FUNCTION_H
#define MODELS_TW6816_FUNCTION_H

#include "models/common/little_endian.h"
#include "models/tw6816/fifo.h"
#include "models/tw6816/registers.h"

enum power_state { POWER_D0, POWER_D3_HOT = 3 };

struct function {
    int number;
    struct register_page config;
    struct register_page bar;
    struct fifo fifo;
};

static inline bool function_is_video(const struct function *function)
{
    return function->number < TW6816_CHANNELS;
}

static inline bool function_is_awake(const struct function *function)
{
    return field_get(&function->config, &CFG_POWER_STATE) == POWER_D0;
}

static inline unsigned function_get(const struct function *function, const struct field_spec *field)
{
    return field_get(&function->bar, field);
}

static inline uint32_t function_word(const struct function *function, unsigned address)
{
    return load_little_endian(function->bar.value + address, 4);
}

/* Sets a bit of INTSTAT. */
static inline void function_flag(struct function *function, const struct field_spec *cause)
{
    field_set(&function->bar, cause, 1);
}

/* The bytes of BAR0 that a write has reached. */
struct written {
    unsigned address;
    int size;
};

static inline bool was_written(struct written written, const struct field_spec *field)
{
    return field_is_within(field_place_of(field, 0), written.address, written.size);
}

#endif
