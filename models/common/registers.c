#include "models/common/registers.h"

#include "models/common/little_endian.h"

#include <string.h>

static int per_register(struct repeat repeat)
{
    return repeat.per_register == 0 ? 1 : repeat.per_register;
}

struct field_place field_place_of(const struct field_spec *field, int instance)
{
    const struct repeat repeat = field->repeat;
    const int registers = repeat.per_register > 1 ? instance / repeat.per_register : instance;
    const int within = instance - registers * per_register(repeat);
    return (struct field_place){
        .address = (uint16_t)(field->address + registers * repeat.address_step),
        .lsb = (uint8_t)(field->lsb + within * repeat.bit_step),
        .width = (uint8_t)(field->msb - field->lsb + 1),
    };
}

uint16_t register_address(const struct register_spec *spec, int instance)
{
    return (uint16_t)(spec->address + instance * spec->repeat.address_step);
}

uint32_t register_reset(const struct register_spec *spec, const struct register_group *group,
                        int instance)
{
    return spec->reset +
           (uint32_t)(spec->repeat.count > 0 ? instance : group->first_number) * spec->reset_step;
}

static int bytes_reached(struct field_place place)
{
    return (place.lsb + place.width + 7) / 8;
}

static uint32_t get_bits(const uint8_t *page, struct field_place place)
{
    return field_from(place, load_little_endian(page + place.address, bytes_reached(place)));
}

static void set_bits(uint8_t *page, struct field_place place, uint32_t value)
{
    uint8_t *const holder = page + place.address;
    const int size = bytes_reached(place);
    store_little_endian(holder, size, field_into(place, load_little_endian(holder, size), value));
}

static void add_access(struct register_page *page, enum access access, struct field_place place)
{
    switch (access) {
    case ACCESS_SELF_CLEARING:
        set_bits(page->self_clearing, place, UINT32_MAX);
        set_bits(page->writable, place, UINT32_MAX);
        break;
    case ACCESS_RW:
        set_bits(page->writable, place, UINT32_MAX);
        break;
    case ACCESS_CLEAR_ON_READ:
        set_bits(page->clear_on_read, place, UINT32_MAX);
        break;
    case ACCESS_WRITE_ONE_TO_CLEAR:
        set_bits(page->clear_on_one, place, UINT32_MAX);
        break;
    case ACCESS_RO:
        break;
    }
}

static void add_group(struct register_page *page, const struct register_group *group, int size)
{
    const struct register_table *const table = group->table;
    for (size_t i = 0; i < table->register_count; i++) {
        const struct register_spec *const spec = &table->registers[i];
        for (int instance = 0; instance < repeat_count(spec->repeat); instance++) {
            store_little_endian(page->value + register_address(spec, instance), size,
                                register_reset(spec, group, instance));
        }
    }
    for (size_t i = 0; i < table->field_count; i++) {
        const struct field_spec *const field = table->fields[i];
        for (int instance = 0; field_is_plain(field) && instance < repeat_count(field->repeat);
             instance++) {
            add_access(page, field->access, field_place_of(field, instance));
        }
    }
}

void register_page_reset(struct register_page *page, const struct register_map *map, int number)
{
    memset(page, 0, sizeof *page);
    for (size_t i = 0; i < map->group_count; i++) {
        if (map->groups[i].page == number) {
            add_group(page, &map->groups[i], register_bytes(map));
        }
    }
}

void register_write(struct register_page *page, uint16_t address, uint8_t value)
{
    const uint8_t changed = page->writable[address] | (page->clear_on_one[address] & value);
    page->value[address] =
        (uint8_t)((page->value[address] & ~changed) | (value & page->writable[address]));
}

void register_end_write(struct register_page *page, uint16_t address)
{
    page->value[address] &= (uint8_t)~page->self_clearing[address];
}

uint8_t register_read(struct register_page *page, uint16_t address)
{
    const uint8_t value = page->value[address];
    page->value[address] &= (uint8_t)~page->clear_on_read[address];
    return value;
}

/* In every instance. Models read and write such fields for each line, so they take a short cut. */
static bool is_in_one_byte(const struct field_spec *field)
{
    return field->parts[0] == NULL &&
           field->msb + (per_register(field->repeat) - 1) * field->repeat.bit_step < 8;
}

unsigned field_get_at(const struct register_page *page, const struct field_spec *field,
                      int instance)
{
    if (instance == 0 && field->parts[0] == NULL && field->msb < 8) {
        return (page->value[field->address] & ((2U << field->msb) - 1)) >> field->lsb;
    }
    if (is_in_one_byte(field)) {
        const struct field_place place = field_place_of(field, instance);
        return field_from(place, page->value[place.address]);
    }
    unsigned value = 0;
    int shift = 0;
    for (int i = 0; field_part(field, i) != NULL; i++) {
        const struct field_place place = field_place_of(field_part(field, i), instance);
        value |= get_bits(page->value, place) << shift;
        shift += place.width;
    }
    return value;
}

void field_set_at(struct register_page *page, const struct field_spec *field, int instance,
                  unsigned value)
{
    if (is_in_one_byte(field)) {
        const struct field_place place = field_place_of(field, instance);
        page->value[place.address] = (uint8_t)field_into(place, page->value[place.address], value);
        return;
    }
    for (int i = 0; field_part(field, i) != NULL; i++) {
        const struct field_place place = field_place_of(field_part(field, i), instance);
        set_bits(page->value, place, value);
        value = (unsigned)((uint64_t)value >> place.width);
    }
}
