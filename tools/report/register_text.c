#include "tools/report/register_text.h"

#include "models/common/pci.h"

enum { BITS_SIZE = 16 };

static const char *const access_names[] = {
    [ACCESS_RW] = "rw",
    [ACCESS_RO] = "ro",
    [ACCESS_SELF_CLEARING] = "self-clearing",
    [ACCESS_CLEAR_ON_READ] = "clear-on-read",
    [ACCESS_WRITE_ONE_TO_CLEAR] = "write-one-to-clear",
};

static bool is_plain_field(const struct register_entry *entry)
{
    return entry->field != NULL && field_is_plain(entry->field);
}

static bool is_paged(const struct register_list *list)
{
    return list->map->page_select != NULL;
}

static const char *bits_text(struct field_place place, char text[BITS_SIZE])
{
    const int msb = place.lsb + place.width - 1;
    (void)snprintf(text, BITS_SIZE, place.width > 1 ? "%d:%d" : "%d", msb, place.lsb);
    return text;
}

void append_field_value(struct error *text, int width, uint32_t value)
{
    if (width < 4) {
        error_append(text, "%u", value);
    } else {
        error_append(text, "0x%0*X (%u)", (width + 3) / 4, value, value);
    }
}

static void append_field(struct error *text, const struct register_entry *entry, uint32_t actual,
                         uint32_t expected)
{
    const struct field_place place = entry->parts[0];
    char bits[BITS_SIZE];
    error_append(text, "\n    %-4s %s = ", bits_text(place, bits), entry->names[0]);
    append_field_value(text, place.width, field_from(place, actual));
    if (field_from(place, actual) != field_from(place, expected)) {
        error_append(text, ", expected ");
        append_field_value(text, place.width, field_from(place, expected));
        error_append(text, "  <- %s", entry->field->meaning);
    }
}

void append_register_fields(struct error *text, const struct register_list *list, int page,
                            uint16_t address, uint32_t actual, uint32_t expected)
{
    const struct register_entry *const holder = register_list_at(list, page, address);
    error_append(text, "\n  register 0x%02X", address);
    if (is_paged(list)) {
        error_append(text, " on page %d", page);
    }
    if (holder == NULL) {
        error_append(text, " is not in the datasheet");
        return;
    }
    error_append(text, " (%s%s%s) reads 0x%0*X", holder->channel,
                 holder->channel[0] != '\0' ? "." : "", holder->names[0], holder->width / 4,
                 actual);
    for (const struct register_entry *entry = holder + 1;
         entry < list->entries + list->count && entry->holder == holder; entry++) {
        if (entry_is_shown_by(entry, actual)) {
            append_field(text, entry, actual, expected);
        }
    }
}

static void print_places(FILE *stream, const struct register_entry *entry, bool with_page)
{
    char bits[BITS_SIZE];
    if (with_page) {
        (void)fprintf(stream, "%d:", entry->page);
    }
    for (int i = entry->part_count - 1; i >= 0; i--) {
        (void)fprintf(stream, "0x%02X[%s]%s", entry->parts[i].address,
                      bits_text(entry->parts[i], bits), i > 0 ? " " : "");
    }
}

static void print_row(FILE *stream, const struct register_list *list,
                      const struct register_entry *entry)
{
    const struct field_spec *const field = entry->field;
    char label[ENTRY_LABEL_SIZE];
    register_list_label(list, entry, label);

    (void)fputs("| ", stream);
    print_places(stream, entry, is_paged(list));
    (void)fprintf(stream, " | %s", label);
    for (int i = 1; i < entry->name_count; i++) {
        (void)fprintf(stream, ", %s", entry->names[i]);
    }
    if (field == NULL) {
        (void)fprintf(stream, " | 0x%02X | | | Register |\n", entry->reset);
        return;
    }
    const struct field_spec *const lowest = field->parts[0] != NULL ? field->parts[0] : field;
    (void)fprintf(stream, " | 0x%X | %s | %s%s | %s |\n", entry->reset,
                  access_names[lowest->access], lowest->stored != NULL ? "stored: " : "modelled",
                  lowest->stored != NULL ? lowest->stored : "", field->meaning);
}

void print_register_table(FILE *stream, const struct register_list *list)
{
    (void)fprintf(stream, "| %s | name | reset | access | status | meaning |\n",
                  is_paged(list) ? "page:address[bits]" : "address[bits]");
    (void)fputs("|---|---|---|---|---|---|\n", stream);
    for (size_t i = 0; i < list->count; i++) {
        print_row(stream, list, &list->entries[i]);
    }
}

static void print_json_text(FILE *stream, const char *key, const char *text)
{
    (void)fprintf(stream, ", \"%s\": \"", key);
    for (; *text != '\0'; text++) {
        (void)fprintf(stream, *text == '"' || *text == '\\' ? "\\%c" : "%c", *text);
    }
    (void)putc('"', stream);
}

static void print_json_field(FILE *stream, const struct register_list *list,
                             const struct register_entry *entry)
{
    const struct field_spec *const field = entry->field;
    char label[ENTRY_LABEL_SIZE];
    register_list_label(list, entry, label);

    (void)fprintf(stream,
                  "{\"name\": \"%s\", \"page\": %d, \"address\": %d, \"lsb\": %d, \"width\": %d, "
                  "\"reset\": %u",
                  label, entry->page, entry->parts[0].address, entry->parts[0].lsb, entry->width,
                  entry->reset);
    if (list->map->has_words) {
        (void)fprintf(stream, ", \"function\": %d", PCI_PAGE_FUNCTION(entry->page));
        print_json_text(stream, "space",
                        PCI_PAGE_SPACE(entry->page) == PCI_CONFIG ? "config" : "bar0");
    }
    print_json_text(stream, "access", access_names[field->access]);
    print_json_text(stream, "status", field->stored != NULL ? "stored" : "modelled");
    if (field->stored != NULL) {
        print_json_text(stream, "reason", field->stored);
    }
    print_json_text(stream, "meaning", field->meaning);
    (void)putc('}', stream);
}

void print_register_json(FILE *stream, const struct register_list *list)
{
    const char *separator = "\n  ";
    (void)putc('[', stream);
    for (size_t i = 0; i < list->count; i++) {
        if (is_plain_field(&list->entries[i])) {
            (void)fputs(separator, stream);
            print_json_field(stream, list, &list->entries[i]);
            separator = ",\n  ";
        }
    }
    (void)fputs("\n]\n", stream);
}
