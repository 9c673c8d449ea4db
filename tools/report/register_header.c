#include "tools/report/register_header.h"

#include "tools/common/error.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

/* Makes the text a macro's name, in place. */
static char *as_macro(char *text)
{
    for (char *c = text; *c != '\0'; c++) {
        *c = isalnum((unsigned char)*c) ? (char)toupper((unsigned char)*c) : '_';
    }
    return text;
}

static bool has_namesake_before(const struct register_list *list,
                                const struct register_entry *entry)
{
    for (const struct register_entry *other = list->entries; other < entry; other++) {
        if (other->field == NULL && strcmp(other->channel, entry->channel) == 0 &&
            strcmp(other->names[0], entry->names[0]) == 0) {
            return true;
        }
    }
    return false;
}

static void print_page(FILE *stream, const char *name, const struct register_list *list,
                       const struct register_entry *entry)
{
    if (list->map->page_select != NULL) {
        (void)fprintf(stream, "#define %s_PAGE %d\n", name, entry->page);
    }
}

static void print_register(FILE *stream, const char *chip, const struct register_list *list,
                           const struct register_entry *entry)
{
    char place[ENTRY_NAME_SIZE] = "";
    if (has_namesake_before(list, entry)) {
        (void)snprintf(place, sizeof place, "_%d_%02X", entry->page, entry->parts[0].address);
    }
    char *const name =
        as_macro(format_text("%s_REG_%s%s%s%s", chip, entry->channel,
                             entry->channel[0] != '\0' ? "_" : "", entry->names[0], place));
    (void)fprintf(stream, "\n#define %s 0x%02X\n#define %s_RESET 0x%02XU\n", name,
                  entry->parts[0].address, name, entry->reset);
    print_page(stream, name, list, entry);
    free(name);
}

static void print_field(FILE *stream, const char *chip, const struct register_list *list,
                        const struct register_entry *entry)
{
    const struct field_place place = entry->parts[0];
    char label[ENTRY_LABEL_SIZE];
    register_list_label(list, entry, label);
    char *const name = as_macro(format_text("%s_%s", chip, label));
    (void)fprintf(stream, "/* %s: %s */\n", label, entry->field->meaning);
    (void)fprintf(stream, "#define %s_ADDR 0x%02X\n#define %s_SHIFT %d\n#define %s_MASK 0x%02XU\n",
                  name, place.address, name, place.lsb, name, field_mask(place));
    print_page(stream, name, list, entry);
    free(name);
}

void print_register_header(FILE *stream, const char *chip, const struct register_list *list)
{
    char *const guard = as_macro(format_text("%s_REGS_H", chip));
    (void)fprintf(
        stream,
        "/* Written by `vidsim regs %s --header`. A mask is in place in its register. */\n"
        "#ifndef %s\n#define %s\n",
        chip, guard, guard);
    for (const struct register_entry *entry = list->entries; entry < list->entries + list->count;
         entry++) {
        if (entry->field == NULL) {
            print_register(stream, chip, list, entry);
        } else if (entry->part_count == 1) {
            print_field(stream, chip, list, entry);
        }
    }
    (void)fputs("\n#endif\n", stream);
    free(guard);
}
