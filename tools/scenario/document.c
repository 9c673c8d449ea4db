#include "tools/scenario/document.h"

#include "tools/common/text_encoding.h"
#include "tools/scenario/yaml_tree.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { MAX_BYTES = 32 << 20 };

struct kept_pipe {
    const char *path;
    struct input_file file;
    struct kept_pipe *next;
};

void *document_keep(struct document *document, void *memory)
{
    if ((document->block_count & (document->block_count - 1)) == 0) {
        document->blocks =
            reallocate(document->blocks, 2 * document->block_count + 1, sizeof(void *));
    }
    document->blocks[document->block_count++] = memory;
    return memory;
}

const struct input_file *document_keep_pipe(struct document *document, const char *path,
                                            int64_t most_bytes, struct error *error)
{
    for (const struct kept_pipe *pipe = document->pipes; pipe != NULL; pipe = pipe->next) {
        if (strcmp(pipe->path, path) == 0) {
            return &pipe->file;
        }
    }
    struct kept_pipe *const pipe = document_keep(document, allocate(1, sizeof *pipe));
    *pipe = (struct kept_pipe){.path = path, .next = document->pipes};
    document->pipes = pipe;
    return input_open(&pipe->file, path, most_bytes, error) ? &pipe->file : NULL;
}

void document_free(struct document *document)
{
    for (struct kept_pipe *pipe = document->pipes; pipe != NULL; pipe = pipe->next) {
        input_close(&pipe->file);
    }
    for (size_t i = 0; i < document->block_count; i++) {
        free(document->blocks[i]);
    }
    free(document->blocks);
    *document = (struct document){0};
}

const struct node *node_find(const struct node *map, const char *key)
{
    for (int i = 0; map->kind == NODE_MAP && i < map->count; i++) {
        if (strcasecmp(node_key(map, i)->text, key) == 0) {
            return node_value(map, i);
        }
    }
    return NULL;
}

static void start(struct document *document, const char *path)
{
    *document = (struct document){0};
    document->path = document_keep(document, format_text("%s", path));
}

static bool check_size(const struct document *document, int64_t size, struct error *error)
{
    return size <= MAX_BYTES ||
           fail(error, "%s:1: a scenario may have at most %d MiB", document->path, MAX_BYTES >> 20);
}

static bool parse(struct document *document, const uint8_t *bytes, size_t size, struct error *error)
{
    size_t length = 0;
    uint8_t *const text = text_to_utf8(bytes, size, &length);
    const bool ok = yaml_tree_build(document, text, length, error);
    free(text);
    return ok;
}

bool document_load(struct document *document, const char *path, struct error *error)
{
    struct input_file file;
    start(document, path);
    bool ok =
        input_open(&file, path, MAX_BYTES + 1, error) && check_size(document, file.size, error);
    if (ok) {
        const size_t size = (size_t)file.size;
        uint8_t *const bytes = allocate(size, 1);
        ok = (input_read(&file, 0, bytes, size) == size ||
              fail(error, "cannot read all of %s", path)) &&
             parse(document, bytes, size, error);
        free(bytes);
    }
    input_close(&file);
    return ok;
}

bool document_parse(struct document *document, const char *name, const char *text,
                    struct error *error)
{
    const size_t size = strlen(text);
    start(document, name);
    return check_size(document, (int64_t)size, error) &&
           parse(document, (const uint8_t *)text, size, error);
}
