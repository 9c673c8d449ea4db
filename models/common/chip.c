#include "models/common/chip.h"

#include <string.h>
#include <strings.h>

const struct pin_spec *chip_find_pin(const struct chip_type *type, const char *name)
{
    for (int i = 0; i < type->pin_count; i++) {
        const size_t length = strlen(type->pins[i].name);
        if (strncasecmp(type->pins[i].name, name, length) == 0 &&
            (name[length] == '\0' || (type->pci != NULL && strcmp(name + length, "#") == 0))) {
            return &type->pins[i];
        }
    }
    return NULL;
}

const struct pin_spec *chip_pin_for(const struct chip_type *type, int role, int index)
{
    for (int i = 0; i < type->pin_count; i++) {
        if (type->pins[i].role == role && type->pins[i].index == index) {
            return &type->pins[i];
        }
    }
    return NULL;
}

int chip_page_for(struct chip *chip, uint16_t address)
{
    const struct field_spec *const select = chip->type->registers->page_select;
    if (select == NULL || address == select->address) {
        return 0;
    }
    return (int)field_from(field_place_of(select, 0), chip->type->peek(chip, 0, select->address));
}

uint32_t chip_peek_bytes(struct chip *chip, int page, uint16_t address, int count)
{
    uint32_t value = 0;
    for (int i = 0; i < count; i++) {
        value |= (uint32_t)chip->type->peek(chip, page, (uint16_t)(address + i)) << 8 * i;
    }
    return value;
}

void chip_attach(struct chip *chip, const struct pin_spec *pin, struct output_sink *sink)
{
    struct output_sink **const first = &chip->sinks[pin - chip->type->pins];
    sink->next = *first;
    *first = sink;
}

void chip_detach(struct chip *chip, const struct pin_spec *pin, struct output_sink *sink)
{
    for (struct output_sink **at = &chip->sinks[pin - chip->type->pins]; *at != NULL;
         at = &(*at)->next) {
        if (*at == sink) {
            *at = sink->next;
            return;
        }
    }
}
