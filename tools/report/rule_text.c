#include "tools/report/rule_text.h"

#include "models/common/i2c_rules.h"

#include <string.h>

/* With a negative page, on any. */
static const struct register_entry *entry_of(const struct register_list *list,
                                             struct placed_field field)
{
    const struct field_place place = field_place_of(field_part(field.spec, 0), field.instance);
    const struct register_entry *entry = list->entries;
    while (entry->field != field.spec || (field.page >= 0 && entry->page != field.page) ||
           entry->parts[0].address != place.address || entry->parts[0].lsb != place.lsb) {
        entry++;
    }
    return entry;
}

static void append_field(struct error *text, const struct offence *offence, int index,
                         const char *chip, const struct register_list *list)
{
    char label[ENTRY_LABEL_SIZE];
    register_list_label(list, entry_of(list, offence->fields[index]), label);
    error_append(text, "%s.%s = %u", chip, label, offence->values[index]);
}

static void append_bytes(struct error *text, const struct register_access *access)
{
    error_append(text, "0x%02X = 0x%0*X", access->address, 2 * access->size, access->value);
}

static void append_fields(struct error *text, const struct offence *offence, const char *chip,
                          const struct register_list *list)
{
    const bool was_written = offence->access.size > 0;
    error_append(text, was_written ? "write " : "");
    append_field(text, offence, 0, chip, list);
    if (was_written) {
        error_append(text, " (");
        append_bytes(text, &offence->access);
        error_append(text, ")");
    } else {
        error_append(text, " since reset");
    }
    for (int i = 1; i < offence->field_count; i++) {
        error_append(text, i == 1 ? ", with " : " and ");
        append_field(text, offence, i, chip, list);
    }
}

static void append_access(struct error *text, const struct register_access *access,
                          const char *chip, const struct register_list *list)
{
    const struct register_entry *const entry =
        register_list_at(list, access->page, access->address);
    error_append(text, "%s %s.", access->is_read ? "read" : "write", chip);
    append_bytes(text, access);
    if (entry != NULL) {
        error_append(text, " (%s)", entry->names[0]);
    }
}

void append_offence(struct error *text, const struct offence *offence, const char *chip,
                    const struct register_list *list)
{
    const struct rule *const rule = offence->rule;
    if (rule->kind == RULE_ON_BUS) {
        error_append(text, "%s address 0x%02X, with %s at 0x%02X",
                     offence->access.is_read ? "read from" : "write to", offence->i2c_address, chip,
                     offence->chip->i2c.address);
    } else if (rule->kind == RULE_ON_RESET) {
        error_append(text, "%s.%s rises after %lld ns", chip, rule->pin,
                     offence->pulse / NANOSECOND);
    } else if (offence->field_count > 0) {
        append_fields(text, offence, chip, list);
    } else {
        append_access(text, &offence->access, chip, list);
    }
}

static bool reads_alike(const struct rule *a, const struct rule *b)
{
    return strcmp(a->name, b->name) == 0 && strcmp(a->text, b->text) == 0;
}

static bool has_code(const struct rule *rule, int width, int code)
{
    return code < RULE_CODES && code >> width == 0 && (rule->codes & CODE(code)) != 0;
}

static void print_codes(FILE *stream, const struct rule *rule, int width)
{
    const char *separator = " = ";
    for (int first = 0; first < RULE_CODES; first++) {
        int last = first;
        if (!has_code(rule, width, first)) {
            continue;
        }
        while (has_code(rule, width, last + 1)) {
            last++;
        }
        (void)fprintf(stream, last > first ? "%s%d-%d" : "%s%d", separator, first, last);
        separator = ", ";
        first = last;
    }
}

/* The first instance stands for all. */
static void print_subject(FILE *stream, const struct rule *rule, const struct register_list *list)
{
    char label[ENTRY_LABEL_SIZE];
    const struct register_entry *const entry =
        entry_of(list, (struct placed_field){rule->field, -1, 0});
    register_list_label(list, entry, label);
    (void)fputs(label, stream);
    if (rule->when == NULL && rule->unless == NULL && rule->is_broken == NULL) {
        print_codes(stream, rule, entry->width);
    }
}

/* Rules that read alike share the row of the first. */
static void print_row(FILE *stream, const struct rule_set *rules, size_t index,
                      const struct register_list *list)
{
    static const char *const judged[] = {[RULE_ON_WRITE] = "write",
                                         [RULE_ON_ACCESS] = "access",
                                         [RULE_ON_SETTINGS] = "settings",
                                         [RULE_ON_RESET] = "pin",
                                         [RULE_ON_BUS] = "bus"};
    const struct rule *const rule = rule_set_at(rules, index);
    const char *separator = "";
    for (size_t i = 0; i < index; i++) {
        if (reads_alike(rule_set_at(rules, i), rule)) {
            return;
        }
    }
    (void)fprintf(stream, "| `%s` | %s | %s | ", rule->name, rule->text, judged[rule->kind]);
    for (size_t i = index; rule_set_at(rules, i) != NULL; i++) {
        const struct rule *const other = rule_set_at(rules, i);
        if (reads_alike(other, rule) && other->field != NULL) {
            (void)fputs(separator, stream);
            print_subject(stream, other, list);
            separator = "; ";
        }
    }
    (void)fputs(" |\n", stream);
}

static void print_rows(FILE *stream, const struct rule_set *rules, const struct register_list *list)
{
    for (size_t i = 0; rule_set_at(rules, i) != NULL; i++) {
        print_row(stream, rules, i, list);
    }
}

void print_rule_table(FILE *stream, const struct chip_type *type, const struct register_list *list)
{
    if (type->rules == NULL) {
        return;
    }
    (void)fputs("\n## Rules\n\n"
                "A rule about one channel, port or function holds for all of them.\n\n"
                "| name | rule | judges | field |\n|---|---|---|---|\n",
                stream);
    print_rows(stream, type->rules, list);
    print_rows(stream, type->first_address != 0 ? &i2c_rules : NULL, list);
}
