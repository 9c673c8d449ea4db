/* A chip's register map spelled out, one entry per register and field, for finding them by name. */
#ifndef MODELS_COMMON_REGISTER_LIST_H
#define MODELS_COMMON_REGISTER_LIST_H

#include "models/common/registers.h"

#define ENTRY_NAME_SIZE 32
#define ENTRY_MAX_NAMES 4
#define ENTRY_LABEL_SIZE (3 * ENTRY_NAME_SIZE)

struct register_entry {
    char channel[12]; /* "CH1", the group's qualifier, or empty */
    char names[ENTRY_MAX_NAMES][ENTRY_NAME_SIZE];
    int name_count;
    int page;
    struct field_place parts[FIELD_MAX_PARTS]; /* lowest bits first */
    int part_count;
    int width;
    unsigned reset;

    /* Both null for a whole register. */
    const struct field_spec *field;
    const struct register_entry *holder; /* of the lowest bits */
    struct field_place selector;         /* where field->selector lies, if there is one */
};

/* Whether the entry is a field that has bits of its own in a register of this value. */
static inline bool entry_is_shown_by(const struct register_entry *entry, uint32_t value)
{
    return entry->field != NULL && field_is_plain(entry->field) &&
           (entry->field->selector == NULL ||
            field_from(entry->selector, value) == entry->field->selection);
}

struct register_list {
    struct register_entry *entries; /* by page and address; a register, then its fields */
    size_t count;
    const struct register_map *map;
};

/* Returns false if memory runs out. */
bool register_list_build(struct register_list *list, const struct register_map *map);
void register_list_free(struct register_list *list);

/*
 * Finds what `name` can mean, in any letter case: NAME, CH1.NAME, REGISTER.FIELD or
 * CH1.REGISTER.FIELD. Returns how many things that is, and stores the first `room` of them.
 */
size_t register_list_find(const struct register_list *list, const char *name,
                          const struct register_entry **found, size_t room);

const struct register_entry *register_list_at(const struct register_list *list, int page,
                                              uint16_t address);

/* The shortest spelling that means only this entry. A register that has none gets its address. */
void register_list_label(const struct register_list *list, const struct register_entry *entry,
                         char label[ENTRY_LABEL_SIZE]);

#endif
