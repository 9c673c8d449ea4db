/* The scenarios of one `vidsim run`. */
#ifndef TOOLS_CLI_BATCH_H
#define TOOLS_CLI_BATCH_H

#include "tools/scenario/scenario.h"

struct batch_item {
    char *path;
    char *out; /* its own output folder */
    struct scenario scenario;
};

struct batch {
    struct batch_item *items;
    size_t count;
};

/* Adds a file, or every .yaml and .yml file in and below a folder, in the order of their names. */
bool batch_add(struct batch *batch, const char *path, const char *out, struct error *error);
void batch_free(struct batch *batch);

#endif
