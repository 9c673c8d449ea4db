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
/* Keeps every `shards`th scenario by name, from number `shard` (from 0). Call it before loading. */
void batch_keep_shard(struct batch *batch, size_t shard, size_t shards);

/* Fails if a loaded scenario would save into another's folder, which may lie inside its own. */
bool batch_saves_apart(const struct batch *batch, struct error *error);

void batch_free(struct batch *batch);

#endif
