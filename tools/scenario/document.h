/* A YAML file as a tree of text, and the memory of whatever is read from it. */
#ifndef TOOLS_SCENARIO_DOCUMENT_H
#define TOOLS_SCENARIO_DOCUMENT_H

#include "tools/common/input_file.h"

enum node_kind { NODE_TEXT, NODE_LIST, NODE_MAP };

struct node {
    enum node_kind kind;
    int line;
    const char *text;          /* empty for a list or a map */
    const struct node **items; /* of a map: key, value, key, value */
    int count;                 /* items of a list, or pairs of a map */
    int64_t weight;            /* nodes in it, with aliases expanded */
};

struct document {
    const char *path;
    const struct node *root;
    void **blocks;
    size_t block_count;
    struct kept_pipe *pipes;
};

static inline const struct node *node_key(const struct node *map, int index)
{
    return map->items[2 * (size_t)index];
}

static inline const struct node *node_value(const struct node *map, int index)
{
    return map->items[2 * (size_t)index + 1];
}

/* The value under `key`, in any letter case. Null if there is none. */
const struct node *node_find(const struct node *map, const char *key);

/* Free the document even if this fails. Errors begin FILE:LINE. */
bool document_load(struct document *document, const char *path, struct error *error);
/* The same for UTF-8 text in memory. `name` stands for the file in errors. */
bool document_parse(struct document *document, const char *name, const char *text,
                    struct error *error);
void document_free(struct document *document);

/* Takes over memory from allocate(), and returns it. */
void *document_keep(struct document *document, void *memory) __attribute__((returns_nonnull));

/* Reads a pipe the first time that its path is given. Null on failure. */
const struct input_file *document_keep_pipe(struct document *document, const char *path,
                                            int64_t most_bytes, struct error *error);

#endif
