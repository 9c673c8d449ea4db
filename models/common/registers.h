/*
 * The register engine. A chip declares each register and field once, in a .def file (see
 * register_table.h); reset, access rules, names and the register reference all come from there.
 */
#ifndef MODELS_COMMON_REGISTERS_H
#define MODELS_COMMON_REGISTERS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* What an I2C index reaches, and the most that any page holds. */
#define PAGE_REGISTERS 256
#define PAGE_BYTES 1024
#define FIELD_MAX_PARTS 3

enum access {
    ACCESS_RW,
    ACCESS_RO,
    ACCESS_SELF_CLEARING, /* a 1 starts something, and reads back as 0 */
    ACCESS_CLEAR_ON_READ,
    ACCESS_WRITE_ONE_TO_CLEAR,
};

/* How one declaration stands for several like ones. */
struct repeat {
    uint8_t count;
    uint8_t per_register;
    uint8_t bit_step;
    uint8_t address_step;
    uint8_t first_number; /* added to the group's, in names */
    bool per_channel;     /* names are qualified, as in CH1.BRIGHT */
};

/*
 * Names list their spellings with `|` between. In a name, `#` stands for the instance's number,
 * `@` for the pair in a register of two ("21", "43"), `$` for its index in hex, and `*`, `^` and
 * `~` for the group's three labels.
 */
struct register_spec {
    const char *names;
    uint16_t address;
    uint32_t reset;
    uint32_t reset_step; /* added for each further instance, or times the group's number */
    struct repeat repeat;
};

struct field_spec {
    const char *names;
    const char *meaning;
    const char *stored; /* why the field does nothing; null if it is modelled */
    uint16_t address;
    uint8_t msb;
    uint8_t lsb;
    enum access access;
    struct repeat repeat;
    bool is_alias; /* its bits belong to other fields */

    /* A value spread over several fields has these, lowest bits first, and no place of its own. */
    const struct field_spec *parts[FIELD_MAX_PARTS];

    /* Some registers hold several fields in the same bits, chosen by the value of another. */
    const struct field_spec *selector;
    uint8_t selection;
    uint8_t banked_reset;
};

struct register_table {
    const struct register_spec *registers;
    size_t register_count;
    const struct field_spec *const *fields;
    size_t field_count;
};

/* A table as one chip uses it. */
struct register_group {
    const struct register_table *table;
    uint8_t page;
    uint8_t first_number;
    const char *labels[3];
    const char *qualifier; /* goes before each name, as in fn0.INTSTAT; null if nothing does */
};

struct register_map {
    const struct register_group *groups;
    size_t group_count;
    const struct field_spec *page_select; /* reachable from every page; null with only one */
    bool has_words;                       /* registers have 32 bits, lowest byte first, and not 8 */
};

struct register_page {
    uint8_t value[PAGE_BYTES];
    uint8_t writable[PAGE_BYTES];
    uint8_t self_clearing[PAGE_BYTES];
    uint8_t clear_on_read[PAGE_BYTES];
    uint8_t clear_on_one[PAGE_BYTES];
};

/* Where one instance of a field lies. */
struct field_place {
    uint16_t address;
    uint8_t lsb;
    uint8_t width;
};

static inline uint32_t field_mask(struct field_place place)
{
    return UINT32_MAX >> (32 - place.width) << place.lsb;
}

static inline uint32_t field_from(struct field_place place, uint32_t holder)
{
    return (holder & field_mask(place)) >> place.lsb;
}

static inline uint32_t field_into(struct field_place place, uint32_t holder, uint32_t value)
{
    return (holder & ~field_mask(place)) | (value << place.lsb & field_mask(place));
}

static inline int register_bytes(const struct register_map *map)
{
    return map->has_words ? 4 : 1;
}

/* Whether a write to `size` bytes from `address` reaches the field. */
static inline bool field_is_within(struct field_place place, unsigned address, int size)
{
    const unsigned first = place.address + place.lsb / 8U;
    const unsigned last = place.address + (place.lsb + place.width - 1U) / 8;
    return first < address + (unsigned)size && last >= address;
}

static inline int repeat_count(struct repeat repeat)
{
    return repeat.count == 0 ? 1 : repeat.count;
}

/* Whether a declaration has bits of its own, rather than naming those of others. */
static inline bool field_is_plain(const struct field_spec *field)
{
    return field->parts[0] == NULL && !field->is_alias;
}

/* A plain field is its own only part. Null past the last. */
static inline const struct field_spec *field_part(const struct field_spec *field, int index)
{
    if (field->parts[0] == NULL) {
        return index == 0 ? field : NULL;
    }
    return index < FIELD_MAX_PARTS ? field->parts[index] : NULL;
}

struct field_place field_place_of(const struct field_spec *field, int instance);
uint16_t register_address(const struct register_spec *spec, int instance);
uint32_t register_reset(const struct register_spec *spec, const struct register_group *group,
                        int instance);

void register_page_reset(struct register_page *page, const struct register_map *map, int number);

/* Bus access, a byte at a time. After a write the chip acts on the self-clearing bits, and then
 * ends the write. */
void register_write(struct register_page *page, uint16_t address, uint8_t value);
void register_end_write(struct register_page *page, uint16_t address);
uint8_t register_read(struct register_page *page, uint16_t address);

/* The chip's own access, which no rule restricts. */
unsigned field_get_at(const struct register_page *page, const struct field_spec *field,
                      int instance);
void field_set_at(struct register_page *page, const struct field_spec *field, int instance,
                  unsigned value);

static inline unsigned field_get(const struct register_page *page, const struct field_spec *field)
{
    return field_get_at(page, field, 0);
}

static inline void field_set(struct register_page *page, const struct field_spec *field,
                             unsigned value)
{
    field_set_at(page, field, 0, value);
}

#endif
