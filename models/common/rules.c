#include "models/common/rules.h"

#include "models/common/chip.h"

const struct rule *rule_set_at(const struct rule_set *set, size_t index)
{
    for (; set != NULL && index >= set->count; set = set->shared) {
        index -= set->count;
    }
    return set != NULL ? &set->rules[index] : NULL;
}

static bool page_has_field(const struct register_map *map, int page, const struct field_spec *field)
{
    for (size_t i = 0; i < map->group_count; i++) {
        const struct register_table *const table = map->groups[i].table;
        for (size_t n = 0; map->groups[i].page == page && n < table->field_count; n++) {
            if (table->fields[n] == field) {
                return true;
            }
        }
    }
    return false;
}

struct placed_field rule_place(const struct rule_view *view, const struct field_spec *field)
{
    const struct field_spec *const own = view->rule != NULL ? view->rule->field : NULL;
    const bool repeats_alike = own != NULL && own->repeat.count == field->repeat.count;
    const bool is_near = page_has_field(view->chip->type->registers, view->page, field);
    return (struct placed_field){field, is_near ? view->page : 0,
                                 repeats_alike ? view->instance : 0};
}

bool access_reaches(const struct register_access *access, struct placed_field field)
{
    bool reaches = false;
    for (int i = 0; access->page == field.page && field_part(field.spec, i) != NULL; i++) {
        const struct field_place place = field_place_of(field_part(field.spec, i), field.instance);
        reaches = reaches || field_is_within(place, access->address, access->size);
    }
    return reaches;
}

static uint32_t byte_at(struct chip *chip, int page, unsigned address,
                        const struct register_access *write)
{
    if (write != NULL && write->page == page && address - write->address < (unsigned)write->size) {
        return write->value >> 8 * (address - write->address) & UINT8_MAX;
    }
    return chip->type->peek(chip, page, (uint16_t)address);
}

unsigned placed_field_value(struct chip *chip, struct placed_field field,
                            const struct register_access *write)
{
    unsigned value = 0;
    int shift = 0;
    for (int i = 0; field_part(field.spec, i) != NULL; i++) {
        const struct field_place place = field_place_of(field_part(field.spec, i), field.instance);
        uint32_t holder = 0;
        for (unsigned n = place.lsb / 8U; 8 * n < (unsigned)place.lsb + place.width; n++) {
            holder |= byte_at(chip, field.page, place.address + n, write) << 8 * n;
        }
        value |= field_from(place, holder) << shift;
        shift += place.width;
    }
    return value;
}

unsigned rule_get(const struct rule_view *view, const struct field_spec *field)
{
    return placed_field_value(view->chip, rule_place(view, field), NULL);
}

unsigned rule_written(const struct rule_view *view, const struct field_spec *field)
{
    return placed_field_value(view->chip, rule_place(view, field), view->access);
}

bool rule_is_broken(const struct rule_view *view)
{
    const struct rule *const rule = view->rule;
    const bool has_code = view->value < RULE_CODES && (rule->codes & CODE(view->value)) != 0;
    return (rule->codes == 0 || has_code) &&
           (rule->when == NULL || rule_get(view, rule->when) != 0) &&
           (rule->unless == NULL || rule_get(view, rule->unless) == 0) &&
           (rule->is_broken == NULL || rule->is_broken(view));
}

bool rule_leaves_reset_value(const struct rule_view *view)
{
    return view->value != view->reset;
}
