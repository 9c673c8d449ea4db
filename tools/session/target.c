#include "tools/session/target.h"

#include "models/chip_types.h"
#include "tools/common/spelling.h"
#include "tools/common/units.h"
#include "tools/receivers/link_report.h"

#include <ctype.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_CHOICES = 16 };

struct kept_list {
    const struct chip_type *type;
    struct register_list list;
    struct kept_list *next;
};

bool chip_type_choose(const char *name, const struct chip_type **type, struct error *error)
{
    const char *names[MOST_CHOICES + 1] = {NULL};
    int index = 0;
    for (int i = 0; i < MOST_CHOICES && chip_types[i] != NULL; i++) {
        names[i] = chip_types[i]->name;
    }
    const bool found = choose(name, names, "chip type", &index, error);
    *type = chip_types[index];
    return found;
}

/* Threads that race may each build a list for one type, and all of those stay good. */
const struct register_list *registers_of(const struct chip_type *type)
{
    static struct kept_list *_Atomic first;
    for (const struct kept_list *kept = first; kept != NULL; kept = kept->next) {
        if (kept->type == type) {
            return &kept->list;
        }
    }
    struct kept_list *const kept = allocate(1, sizeof *kept);
    *kept = (struct kept_list){.type = type, .next = first};
    if (!register_list_build(&kept->list, type->registers)) {
        out_of_memory();
    }
    while (!atomic_compare_exchange_weak(&first, &kept->next, kept)) {
    }
    return &kept->list;
}

const char *pin_description(const struct pin_spec *pin)
{
    static const char *const descriptions[] = {
        [PIN_VIDEO_IN] = "an analog video input",
        [PIN_AUDIO_IN] = "an analog audio input",
        [PIN_VIDEO_OUT] = "an analog video output",
        [PIN_AUDIO_OUT] = "an analog audio output",
        [PIN_PORT_IN] = "a digital video input",
        [PIN_PORT_OUT] = "a digital video output",
        [PIN_BUS_IN] = "a digital video input",
        [PIN_SERIAL_OUT] = "a serial video output",
        [PIN_LOGIC_IN] = "a logic input",
        [PIN_LOGIC_OUT] = "a logic output",
        [PIN_LOGIC_IO] = "a logic input and output",
        [PIN_LINK_IN] = "a cascade input",
        [PIN_LINK_OUT] = "a cascade output",
    };
    return descriptions[pin->kind];
}

static void offer_entry(struct suggestion *suggestion, const struct register_entry *entry)
{
    for (int i = 0; i < entry->name_count; i++) {
        char label[ENTRY_LABEL_SIZE];
        suggestion_offer(suggestion, entry->names[i]);
        if (entry->channel[0] != '\0') {
            (void)snprintf(label, sizeof label, "%s.%s", entry->channel, entry->names[i]);
            suggestion_offer(suggestion, label);
        }
    }
}

static bool refuse_unknown(const struct chip_type *type, const char *name, struct error *error)
{
    const struct register_list *const list = registers_of(type);
    struct suggestion suggestion = suggestion_for(name);
    for (int i = 0; i < type->pin_count; i++) {
        suggestion_offer(&suggestion, type->pins[i].name);
    }
    for (size_t i = 0; i < list->count; i++) {
        offer_entry(&suggestion, &list->entries[i]);
    }
    error_set(error, "the %s has no register, field or pin '%.100s'", type->name, name);
    if (!suggestion_append(&suggestion, error)) {
        error_append(error, "; `vidsim regs %s` lists the fields", type->name);
    }
    return false;
}

/* Fails only if the name means several things. */
static bool find_entry(struct target *target, const struct chip_type *type, const char *name,
                       struct error *error)
{
    const struct register_list *const list = registers_of(type);
    const struct register_entry *found[MOST_CHOICES];
    size_t count = register_list_find(list, name, found, MOST_CHOICES);
    const char *const dot = strchr(name, '.');
    if (count == 0 && type->pci != NULL && dot != NULL) {
        /* A name that is only in configuration space may leave that out. */
        char *const longer = format_text("%.*s.config%s", (int)(dot - name), name, dot);
        count = register_list_find(list, longer, found, MOST_CHOICES);
        free(longer);
    }
    if (count <= 1) {
        target->entry = count == 1 ? found[0] : NULL;
        return true;
    }
    error_set(error, "'%.100s' can mean several things on the %s", name, type->name);
    for (size_t i = 0; i < count && i < MOST_CHOICES; i++) {
        char label[ENTRY_LABEL_SIZE];
        register_list_label(list, found[i], label);
        error_append(error, "%s%s", i == 0 ? "; choose from " : ", ", label);
        if (isdigit((unsigned char)label[0]) && type->registers->page_select != NULL) {
            error_append(error, " on page %d", found[i]->page);
        }
    }
    return false;
}

/* In PIN.FINDING, where the finding starts, if the pin is a serial output. */
static const char *finding_in(const struct chip_type *type, const char *name)
{
    char pin_name[ENTRY_NAME_SIZE];
    const size_t length = strcspn(name, ".");
    (void)snprintf(pin_name, sizeof pin_name, "%.*s", (int)length, name);
    const struct pin_spec *const pin = chip_find_pin(type, pin_name);
    return pin != NULL && pin->kind == PIN_SERIAL_OUT && name[length] == '.' ? name + length + 1
                                                                             : NULL;
}

static bool find_finding(struct target *target, const char *name, struct error *error)
{
#define NAME_OF(finding) #finding,
    static const char *const names[] = {LINK_FINDINGS(NAME_OF) NULL};
    int index = 0;
    target->is_finding = true;
    target->bytes = WORD_BYTES;
    const bool ok = choose(name, names, "finding", &index, error);
    target->address = (uint32_t)index;
    return ok;
}

static bool is_address(const struct chip_type *type, const char *name)
{
    return isdigit((unsigned char)name[0]) ||
           (type->pci != NULL ? target_pci_address(name) != NULL : is_integer(name));
}

static bool find_index(struct target *target, const struct chip_type *type, const char *name,
                       struct error *error)
{
    const uint32_t highest = target_limit(target, type) - 1;
    int64_t address = 0;
    if (!parse_integer(name, 0, highest, &address, error)) {
        return fail(error, "'%.100s' is not a register index, 0x00 to 0x%X", name, highest);
    }
    target->address = (uint32_t)address;
    return true;
}

/* Names come before addresses, as one such as DECH is also a number. */
bool target_find(struct target *target, const struct chip_type *type, const char *name,
                 struct error *error)
{
    if (finding_in(type, name) != NULL) {
        return find_finding(target, finding_in(type, name), error);
    }
    target->pin = chip_find_pin(type, name);
    if (target->pin == NULL && !find_entry(target, type, name, error)) {
        return false;
    }
    if (target->pin != NULL || target->entry != NULL) {
        return true;
    }
    if (!is_address(type, name)) {
        return refuse_unknown(type, name, error);
    }
    return (type->pci != NULL ? target_on_pci : find_index)(target, type, name, error);
}
