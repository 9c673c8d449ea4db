/* What a name such as dec.CH1.BRIGHT stands for. */
#ifndef TOOLS_SESSION_TARGET_H
#define TOOLS_SESSION_TARGET_H

#include "models/common/chip.h"
#include "models/common/register_list.h"
#include "tools/common/error.h"

#define WORD_BYTES 4
#define WIDE_INDEX_REGISTERS 0x1000
#define HOST_MEMORY_BYTES (64U << 20)

/* With neither a pin nor an entry, it is the register or the memory at `address`. */
struct target {
    const char *text;
    int line;
    int chip; /* the index on the board */
    const struct pin_spec *pin;
    const struct register_entry *entry;
    uint32_t address;
    int page;  /* on PCI. On I2C an address means the selected page. */
    int bytes; /* of an access by address to PCI or memory; otherwise 0 */
    bool is_memory;
    bool is_finding; /* of the receiver on the chip's serial output; `address` says which */
};

static inline int target_page(const struct target *target)
{
    return target->entry != NULL ? target->entry->page : target->page;
}

static inline uint32_t target_address(const struct target *target)
{
    return target->entry != NULL ? target->entry->parts[0].address : target->address;
}

/* In bits. */
static inline int target_width(const struct target *target)
{
    const int bytes = target->bytes != 0 ? target->bytes : 1;
    return target->entry != NULL ? target->entry->width : 8 * bytes;
}

static inline bool target_is_on_i2c(const struct target *target, const struct chip_type *type)
{
    return target->pin == NULL && !target->is_memory && !target->is_finding && type->pci == NULL;
}

/* The size of one register of a burst. */
static inline uint32_t target_stride(const struct target *target, const struct chip_type *type)
{
    return (uint32_t)(target->bytes != 0 ? target->bytes : register_bytes(type->registers));
}

/* The first address past the target's page or space. */
uint32_t target_limit(const struct target *target, const struct chip_type *type);

/* For what follows `mem.`. */
bool target_in_memory(struct target *target, const char *name, struct error *error);

/* In fnN.ADDRESS or fnN.config.ADDRESS, where the address starts. Null for any other name. */
const char *target_pci_address(const char *name);
bool target_on_pci(struct target *target, const struct chip_type *type, const char *name,
                   struct error *error);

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
