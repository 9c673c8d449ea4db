#include "models/common/register_list.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

static int expand_mark(char *out, size_t room, char mark, const struct register_group *group,
                       struct repeat repeat, int instance)
{
    const int first = group->first_number + repeat.first_number;
    switch (mark) {
    case '#':
        return snprintf(out, room, "%d", first + instance);
    case '@':
        return snprintf(out, room, "%d%d", first + 2 * instance + 1, first + 2 * instance);
    case '$':
        return snprintf(out, room, "%X", (unsigned)instance);
    case '*':
        return snprintf(out, room, "%s", group->labels[0]);
    case '^':
        return snprintf(out, room, "%s", group->labels[1]);
    case '~':
        return snprintf(out, room, "%s", group->labels[2]);
    default:
        *out = mark;
        return 1;
    }
}

static void set_names(struct register_entry *entry, const char *names,
                      const struct register_group *group, struct repeat repeat, int instance)
{
    size_t length = 0;
    entry->page = group->page;
    entry->name_count = 1;
    for (const char *c = names; *c != '\0'; c++) {
        if (*c == '|') {
            entry->name_count++;
            length = 0;
        } else {
            length += (size_t)expand_mark(entry->names[entry->name_count - 1] + length,
                                          ENTRY_NAME_SIZE - length, *c, group, repeat, instance);
        }
    }
    if (repeat.per_channel) {
        (void)snprintf(entry->channel, sizeof entry->channel, "CH%d",
                       (uint8_t)(group->first_number + instance));
    } else if (group->qualifier != NULL) {
        (void)snprintf(entry->channel, sizeof entry->channel, "%s", group->qualifier);
    }
}

static void describe_register(struct register_entry *entry, const struct register_spec *spec,
                              const struct register_group *group, int instance, int bytes)
{
    set_names(entry, spec->names, group, spec->repeat, instance);
    entry->parts[0] =
        (struct field_place){register_address(spec, instance), 0, (uint8_t)(8 * bytes)};
    entry->part_count = 1;
    entry->width = 8 * bytes;
    entry->reset = register_reset(spec, group, instance);
}

static void describe_field(struct register_entry *entry, const struct field_spec *field,
                           const struct register_group *group, int instance,
                           const struct register_page *at_reset)
{
    set_names(entry, field->names, group, field->repeat, instance);
    entry->field = field;
    entry->parts[0] = field_place_of(field, instance);
    entry->part_count = 1;
    for (int i = 0; i < FIELD_MAX_PARTS && field->parts[i] != NULL; i++) {
        entry->parts[i] = field_place_of(field->parts[i], instance);
        entry->part_count = i + 1;
    }
    for (int i = 0; i < entry->part_count; i++) {
        entry->width += entry->parts[i].width;
    }
    entry->reset = field_get_at(at_reset, field, instance);
    if (field->selector != NULL) {
        entry->selector = field_place_of(field->selector, instance);
        entry->reset = field->banked_reset;
    }
}

/* With null `entries`, only counts. */
static size_t add_group(struct register_entry *entries, const struct register_map *map,
                        const struct register_group *group)
{
    const struct register_table *const table = group->table;
    struct register_page at_reset;
    size_t count = 0;

    if (entries != NULL) {
        register_page_reset(&at_reset, map, group->page);
    }
    for (size_t i = 0; i < table->register_count; i++) {
        for (int n = 0; n < repeat_count(table->registers[i].repeat); n++, count++) {
            if (entries != NULL) {
                describe_register(&entries[count], &table->registers[i], group, n,
                                  register_bytes(map));
            }
        }
    }
    for (size_t i = 0; i < table->field_count; i++) {
        for (int n = 0; n < repeat_count(table->fields[i]->repeat); n++, count++) {
            if (entries != NULL) {
                describe_field(&entries[count], table->fields[i], group, n, &at_reset);
            }
        }
    }
    return count;
}

static long sort_key(const struct register_entry *entry)
{
    const long place = entry->page * PAGE_BYTES + entry->parts[0].address;
    if (entry->field == NULL) {
        return place * 1024;
    }
    const int rank = field_is_plain(entry->field) ? 32 - entry->parts[0].lsb : 33;
    return place * 1024 + rank * 16L + entry->field->selection;
}

static int compare_entries(const void *a, const void *b)
{
    return (int)(sort_key(a) - sort_key(b));
}

bool register_list_build(struct register_list *list, const struct register_map *map)
{
    size_t total = 0;
    for (size_t i = 0; i < map->group_count; i++) {
        total += add_group(NULL, map, &map->groups[i]);
    }
    *list = (struct register_list){.entries = calloc(total + 1, sizeof *list->entries), .map = map};
    if (list->entries == NULL) {
        return false;
    }
    for (size_t i = 0; i < map->group_count; i++) {
        list->count += add_group(list->entries + list->count, map, &map->groups[i]);
    }
    qsort(list->entries, list->count, sizeof *list->entries, compare_entries);

    const struct register_entry *holder = NULL;
    for (size_t i = 0; i < list->count; i++) {
        if (list->entries[i].field == NULL) {
            holder = &list->entries[i];
        } else {
            list->entries[i].holder = holder;
        }
    }
    return true;
}

void register_list_free(struct register_list *list)
{
    free(list->entries);
    *list = (struct register_list){0};
}

/* If `text` starts with `word` and a dot, returns what follows. */
static const char *after_prefix(const char *text, const char *word)
{
    const size_t length = strlen(word);
    return strncasecmp(text, word, length) == 0 && text[length] == '.' ? text + length + 1 : NULL;
}

static bool has_name(const struct register_entry *entry, const char *name)
{
    for (int i = 0; name != NULL && i < entry->name_count; i++) {
        if (strcasecmp(entry->names[i], name) == 0) {
            return true;
        }
    }
    return false;
}

static bool matches(const struct register_entry *entry, const char *name)
{
    const char *const in_channel = after_prefix(name, entry->channel);
    name = in_channel != NULL && entry->channel[0] != '\0' ? in_channel : name;
    for (int i = 0; entry->holder != NULL && i < entry->holder->name_count; i++) {
        if (has_name(entry, after_prefix(name, entry->holder->names[i]))) {
            return true;
        }
    }
    return has_name(entry, name);
}

static bool lies_in(const struct register_entry *field, const struct register_entry *holder)
{
    bool found = false;
    for (int i = 0; i < field->part_count; i++) {
        found = found || field->parts[i].address == holder->parts[0].address;
    }
    return found && field->field != NULL && field->page == holder->page;
}

/* A register that is named after one of its own fields gives way to that field. */
static bool gives_way(const struct register_list *list, const struct register_entry *entry,
                      const char *name)
{
    for (size_t i = 0; entry->field == NULL && i < list->count; i++) {
        if (lies_in(&list->entries[i], entry) && matches(&list->entries[i], name)) {
            return true;
        }
    }
    return false;
}

size_t register_list_find(const struct register_list *list, const char *name,
                          const struct register_entry **found, size_t room)
{
    size_t count = 0;
    for (size_t i = 0; i < list->count; i++) {
        const struct register_entry *const entry = &list->entries[i];
        if (matches(entry, name) && !gives_way(list, entry, name)) {
            if (count < room) {
                found[count] = entry;
            }
            count++;
        }
    }
    return count;
}

const struct register_entry *register_list_at(const struct register_list *list, int page,
                                              uint16_t address)
{
    for (size_t i = 0; i < list->count; i++) {
        const struct register_entry *const entry = &list->entries[i];
        if (entry->field == NULL && entry->page == page && entry->parts[0].address == address) {
            return entry;
        }
    }
    return NULL;
}

void register_list_label(const struct register_list *list, const struct register_entry *entry,
                         char label[ENTRY_LABEL_SIZE])
{
    const size_t size = (size_t)ENTRY_LABEL_SIZE;
    const char *const dot = entry->channel[0] != '\0' ? "." : "";
    const struct register_entry *found = NULL;

    (void)snprintf(label, size, "%s%s%s", entry->channel, dot, entry->names[0]);
    if (register_list_find(list, label, &found, 1) == 1 && found == entry) {
        return;
    }
    if (entry->holder != NULL) {
        (void)snprintf(label, size, "%s%s%s.%s", entry->channel, dot, entry->holder->names[0],
                       entry->names[0]);
    } else if (list->map->has_words) {
        (void)snprintf(label, size, "%s.0x%03X", entry->channel, entry->parts[0].address);
    } else {
        (void)snprintf(label, size, "0x%02X", entry->parts[0].address);
    }
}
