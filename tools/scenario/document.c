#include "tools/scenario/document.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <yaml.h>

enum { MAX_DEPTH = 16, MAX_NODES = 2000000, MAX_KEYS = 4096, MAX_ANCHORS = 4096 };

struct kept_pipe {
    const char *path;
    struct input_file file;
    struct kept_pipe *next;
};

struct open_node {
    struct node *node;
    const char *anchor;
    const struct node **items;
    int count;
};

struct builder {
    struct document *document;
    struct error *error;
    int line;
    struct open_node open[MAX_DEPTH];
    int depth;
    const char *anchors[MAX_ANCHORS];
    const struct node *anchored[MAX_ANCHORS];
    int anchor_count;
    int64_t weight;
};

static bool is_power_of_two_or_zero(size_t n)
{
    return (n & (n - 1)) == 0;
}

void *document_keep(struct document *document, void *memory)
{
    if (is_power_of_two_or_zero(document->block_count)) {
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

static const char *keep_text(struct builder *builder, const yaml_char_t *text)
{
    return text == NULL ? NULL
                        : document_keep(builder->document, format_text("%s", (const char *)text));
}

static struct node *new_node(struct builder *builder, enum node_kind kind)
{
    struct node *const node = document_keep(builder->document, allocate(1, sizeof *node));
    *node = (struct node){.kind = kind, .line = builder->line, .text = "", .weight = 1};
    builder->weight++;
    return node;
}

static bool check_key(struct builder *builder, const struct open_node *map, const struct node *key)
{
    if (key->kind != NODE_TEXT) {
        return fail(builder->error, "a key must be plain text");
    }
    if (map->count >= 2 * MAX_KEYS) {
        return fail(builder->error, "a map may have at most %d keys", MAX_KEYS);
    }
    for (int i = 0; i < map->count; i += 2) {
        if (strcasecmp(map->items[i]->text, key->text) == 0) {
            return fail(builder->error, "'%.100s' is repeated: it is already on line %d", key->text,
                        map->items[i]->line);
        }
    }
    return true;
}

static bool add_to_parent(struct builder *builder, const struct node *node)
{
    if (builder->weight > MAX_NODES) {
        return fail(builder->error, "the file holds more than %d values, aliases included",
                    MAX_NODES);
    }
    if (builder->depth == 0) {
        builder->document->root = node;
        return true;
    }
    struct open_node *const parent = &builder->open[builder->depth - 1];
    const bool is_key = parent->node->kind == NODE_MAP && parent->count % 2 == 0;
    if (is_key && !check_key(builder, parent, node)) {
        return false;
    }
    if (is_power_of_two_or_zero((size_t)parent->count)) {
        parent->items = reallocate(parent->items, 2 * (size_t)parent->count + 1, sizeof(void *));
    }
    parent->items[parent->count++] = node;
    parent->node->weight += node->weight;
    return true;
}

/* An anchor counts from the end of its node, so that nothing can contain itself. */
static bool finish(struct builder *builder, const struct node *node, const char *anchor)
{
    if (anchor != NULL && builder->anchor_count == MAX_ANCHORS) {
        return fail(builder->error, "a file may have at most %d anchors", MAX_ANCHORS);
    }
    if (anchor != NULL) {
        builder->anchors[builder->anchor_count] = anchor;
        builder->anchored[builder->anchor_count++] = node;
    }
    return add_to_parent(builder, node);
}

static bool take_text(struct builder *builder, const yaml_event_t *event)
{
    struct node *const node = new_node(builder, NODE_TEXT);
    node->text = keep_text(builder, event->data.scalar.value);
    return finish(builder, node, keep_text(builder, event->data.scalar.anchor));
}

static bool take_alias(struct builder *builder, const char *anchor)
{
    for (int i = builder->anchor_count - 1; i >= 0; i--) {
        if (strcmp(builder->anchors[i], anchor) == 0) {
            builder->weight += builder->anchored[i]->weight;
            return add_to_parent(builder, builder->anchored[i]);
        }
    }
    return fail(builder->error, "no anchor &%.100s ends before this alias", anchor);
}

static bool begin(struct builder *builder, enum node_kind kind, const yaml_char_t *anchor)
{
    if (builder->depth == MAX_DEPTH) {
        return fail(builder->error, "lists and maps may nest at most %d deep", MAX_DEPTH);
    }
    builder->open[builder->depth++] =
        (struct open_node){.node = new_node(builder, kind), .anchor = keep_text(builder, anchor)};
    return true;
}

static bool end(struct builder *builder)
{
    const struct open_node *const open = &builder->open[--builder->depth];
    open->node->items = open->count > 0 ? document_keep(builder->document, open->items) : NULL;
    open->node->count = open->node->kind == NODE_MAP ? open->count / 2 : open->count;
    return finish(builder, open->node, open->anchor);
}

static bool take_event(struct builder *builder, const yaml_event_t *event)
{
    builder->line = (int)event->start_mark.line + 1;
    switch (event->type) {
    case YAML_DOCUMENT_START_EVENT:
        return builder->document->root == NULL ||
               fail(builder->error, "a second document starts here; a file holds one scenario");
    case YAML_SCALAR_EVENT:
        return take_text(builder, event);
    case YAML_ALIAS_EVENT:
        return take_alias(builder, (const char *)event->data.alias.anchor);
    case YAML_SEQUENCE_START_EVENT:
        return begin(builder, NODE_LIST, event->data.sequence_start.anchor);
    case YAML_MAPPING_START_EVENT:
        return begin(builder, NODE_MAP, event->data.mapping_start.anchor);
    case YAML_SEQUENCE_END_EVENT:
    case YAML_MAPPING_END_EVENT:
        return end(builder);
    default:
        return true;
    }
}

static int line_at(FILE *stream, size_t offset)
{
    int line = 1;
    if (fseek(stream, 0, SEEK_SET) == 0) {
        for (size_t i = 0; i < offset; i++) {
            line += getc(stream) == '\n';
        }
    }
    return line;
}

static bool syntax_error(struct builder *builder, const yaml_parser_t *parser, FILE *stream)
{
    if (parser->error == YAML_READER_ERROR) {
        builder->line = line_at(stream, parser->problem_offset);
        return fail(builder->error, "this is not UTF-8 or UTF-16 text: %s", parser->problem);
    }
    builder->line = (int)parser->problem_mark.line + 1;
    error_set(builder->error, "this is not valid YAML: %s",
              parser->problem != NULL ? parser->problem : "out of memory");
    if (parser->context != NULL) {
        error_append(builder->error, " (%s on line %d)", parser->context,
                     (int)parser->context_mark.line + 1);
    }
    return false;
}

static bool build(struct builder *builder, FILE *stream)
{
    yaml_parser_t parser;
    if (yaml_parser_initialize(&parser) == 0) {
        return fail(builder->error, "out of memory");
    }
    yaml_parser_set_input_file(&parser, stream);
    bool ok = true;
    for (bool done = false; ok && !done;) {
        yaml_event_t event;
        ok = yaml_parser_parse(&parser, &event) != 0 ? take_event(builder, &event)
                                                     : syntax_error(builder, &parser, stream);
        done = event.type == YAML_STREAM_END_EVENT;
        yaml_event_delete(&event);
    }
    yaml_parser_delete(&parser);
    while (builder->depth > 0) {
        free(builder->open[--builder->depth].items);
    }
    return ok && (builder->document->root != NULL || fail(builder->error, "the file is empty"));
}

/* Closes the stream. */
static bool read_stream(struct document *document, const char *path, FILE *stream,
                        struct error *error)
{
    *document = (struct document){0};
    document->path = document_keep(document, format_text("%s", path));

    if (stream == NULL) {
        return fail(error, "cannot read %s: %s", path, strerror(errno));
    }
    struct builder *const builder = allocate(1, sizeof *builder);
    builder->document = document;
    builder->error = error;
    const bool ok = build(builder, stream);
    if (!ok) {
        error_prefix(error, "%s:%d: ", path, builder->line);
    }
    free(builder);
    (void)fclose(stream);
    return ok;
}

bool document_load(struct document *document, const char *path, struct error *error)
{
    return read_stream(document, path, fopen(path, "rb"), error);
}

bool document_parse(struct document *document, const char *name, const char *text,
                    struct error *error)
{
    return read_stream(document, name, fmemopen((void *)text, strlen(text), "r"), error);
}
