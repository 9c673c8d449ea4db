#include "models/chip_types.h"

#include "models/tw2867/tw2867.h"
#include "models/tw2868/tw2868.h"

#include <strings.h>

const struct chip_type *const chip_types[] = {&tw2867_type, &tw2868_type, NULL};

const struct chip_type *chip_type_named(const char *name)
{
    for (const struct chip_type *const *type = chip_types; *type != NULL; type++) {
        if (strcasecmp((*type)->name, name) == 0) {
            return *type;
        }
    }
    return NULL;
}
