/* The names of PCI registers by address, and of host memory. */
#include "tools/common/units.h"
#include "tools/session/target.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

enum { NUMBER_SIZE = 64 };

/* ADDRESS, ADDRESS.w or ADDRESS.b, below `limit`. */
static bool parse_place(struct target *target, const char *text, uint32_t limit,
                        struct error *error)
{
    const int length = (int)strcspn(text, ".");
    const char *const suffix = text + length;
    char number[NUMBER_SIZE];
    int64_t address = 0;

    target->bytes = strcasecmp(suffix, ".w") == 0 ? 2 : WORD_BYTES;
    target->bytes = strcasecmp(suffix, ".b") == 0 ? 1 : target->bytes;
    (void)snprintf(number, sizeof number, "%.*s", length, text);
    if (suffix[0] != '\0' && target->bytes == WORD_BYTES) {
        return fail(error, "after an address comes .b for 8 bits or .w for 16, not '%.100s'",
                    suffix);
    }
    if (!parse_integer(number, 0, (int64_t)limit - target->bytes, &address, error)) {
        return fail(error, "'%s' is not an address from 0x0 to 0x%X", number,
                    limit - (uint32_t)target->bytes);
    }
    target->address = (uint32_t)address;
    return true;
}

bool target_in_memory(struct target *target, const char *name, struct error *error)
{
    target->is_memory = true;
    return parse_place(target, name, HOST_MEMORY_BYTES, error);
}

const char *target_pci_address(const char *name)
{
    if (strncasecmp(name, "fn", 2) != 0 || !isdigit((unsigned char)name[2]) || name[3] != '.') {
        return NULL;
    }
    name += strlen("fn0.");
    name += strncasecmp(name, "config.", strlen("config.")) == 0 ? strlen("config.") : 0;
    char number[NUMBER_SIZE];
    (void)snprintf(number, sizeof number, "%.*s", (int)strcspn(name, "."), name);
    return isdigit((unsigned char)name[0]) || is_integer(number) ? name : NULL;
}

uint32_t target_limit(const struct target *target, const struct chip_type *type)
{
    if (target->is_memory) {
        return HOST_MEMORY_BYTES;
    }
    if (type->pci == NULL) {
        return type->has_wide_index ? WIDE_INDEX_REGISTERS : PAGE_REGISTERS;
    }
    const int page = target_page(target);
    return PCI_PAGE_SPACE(page) == PCI_CONFIG ? PCI_CONFIG_BYTES
                                              : type->pci->bar_size(PCI_PAGE_FUNCTION(page));
}

bool target_on_pci(struct target *target, const struct chip_type *type, const char *name,
                   struct error *error)
{
    const char *const address = target_pci_address(name);
    if (address == NULL) {
        return fail(error, "an address on the %s needs its function, as in fn0.%.100s", type->name,
                    name);
    }
    const int function = name[2] - '0';
    if (function >= type->pci->functions) {
        return fail(error, "the %s has fn0 to fn%d", type->name, type->pci->functions - 1);
    }
    target->page = PCI_PAGE(function, address > name + strlen("fn0.") ? PCI_CONFIG : PCI_MEMORY);
    return parse_place(target, address, target_limit(target, type), error) &&
           (target->address % (uint32_t)target->bytes == 0 ||
            fail(error,
                 "an access of %d bits needs an address that divides by %d; add .b for 8 bits or "
                 ".w for 16",
                 8 * target->bytes, target->bytes));
}
