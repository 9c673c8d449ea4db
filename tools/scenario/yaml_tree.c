#include "tools/scenario/yaml_tree.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <yaml.h>

enum { MAX_DEPTH = 16, MAX_NODES = 2000000, MAX_ANCHORS = 4096, MAX_TEXT = 65536 };

/* Text is copied wherever an alias puts it, so a long one weighs as several values. */
enum { TEXT_PER_NODE = 64 };

#define MERGE_KEY "<<"

struct open_node {
    struct node *node;
    const char *anchor;
    const struct node **items;
    int count;
};

struct anchor {
    const char *name;
    const struct node *node;
};

struct builder {
    struct document *document;
    struct error *error;
    int line;
    struct open_node open[MAX_DEPTH];
    int depth;
    struct anchor anchors[2 * MAX_ANCHORS]; /* a hash table */
    int anchor_count;
    int64_t weight;
};

static const char *keep_text(struct builder *builder, const yaml_char_t *text)
{
    if (text == NULL) {
        return NULL;
    }
    const size_t size = strlen((const char *)text) + 1;
    return memcpy(document_keep(builder->document, allocate(size, 1)), text, size);
}

static struct node *new_node(struct builder *builder, enum node_kind kind, int64_t weight)
{
    struct node *const node = document_keep(builder->document, allocate(1, sizeof *node));
    *node = (struct node){.kind = kind, .line = builder->line, .text = "", .weight = weight};
    builder->weight += weight;
    return node;
}

static void append(struct open_node *parent, const struct node *node)
{
    if ((parent->count & (parent->count - 1)) == 0) {
        parent->items = reallocate(parent->items, 2 * (size_t)parent->count + 1, sizeof(void *));
    }
    parent->items[parent->count++] = node;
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
    if (parent->node->kind == NODE_MAP && parent->count % 2 == 0 && node->kind != NODE_TEXT) {
        return fail(builder->error, "a key must be plain text");
    }
    append(parent, node);
    parent->node->weight += node->weight;
    return true;
}

/* The slot with that name, or else the empty one where it belongs. */
static struct anchor *find_anchor(struct builder *builder, const char *name)
{
    uint32_t hash = 0;
    for (const char *c = name; *c != '\0'; c++) {
        hash = (hash + (uint8_t)*c) * 2654435761U;
    }
    size_t slot = (hash >> 16) % COUNT_OF(builder->anchors);
    while (builder->anchors[slot].name != NULL && strcmp(builder->anchors[slot].name, name) != 0) {
        slot = (slot + 1) % COUNT_OF(builder->anchors);
    }
    return &builder->anchors[slot];
}

/* An anchor counts from the end of its node, so that nothing can contain itself. */
static bool finish(struct builder *builder, const struct node *node, const char *name)
{
    if (name != NULL) {
        struct anchor *const anchor = find_anchor(builder, name);
        builder->anchor_count += anchor->name == NULL;
        *anchor = (struct anchor){name, node};
    }
    if (builder->anchor_count > MAX_ANCHORS) {
        return fail(builder->error, "a file may have at most %d anchors", MAX_ANCHORS);
    }
    return add_to_parent(builder, node);
}

static bool take_text(struct builder *builder, const yaml_event_t *event)
{
    const char *const text = (const char *)event->data.scalar.value;
    const size_t length = event->data.scalar.length;
    if (length > MAX_TEXT || strlen(text) != length) {
        return fail(builder->error, "a value has at most %d bytes, and none that is zero",
                    MAX_TEXT);
    }
    const bool is_null = event->data.scalar.style == YAML_PLAIN_SCALAR_STYLE &&
                         (strcmp(text, "~") == 0 || strcmp(text, "null") == 0);
    struct node *const node = new_node(builder, NODE_TEXT, 1 + (int64_t)length / TEXT_PER_NODE);
    node->text = is_null ? "" : keep_text(builder, event->data.scalar.value);
    return finish(builder, node, keep_text(builder, event->data.scalar.anchor));
}

static bool take_alias(struct builder *builder, const char *name)
{
    const struct node *const node = find_anchor(builder, name)->node;
    if (node == NULL) {
        return fail(builder->error, "no anchor &%.100s ends before this alias", name);
    }
    builder->weight += node->weight;
    return add_to_parent(builder, node);
}

static bool begin(struct builder *builder, enum node_kind kind, const yaml_char_t *anchor)
{
    if (builder->depth == MAX_DEPTH) {
        return fail(builder->error, "lists and maps may nest at most %d deep", MAX_DEPTH);
    }
    builder->open[builder->depth++] = (struct open_node){.node = new_node(builder, kind, 1),
                                                         .anchor = keep_text(builder, anchor)};
    return true;
}

/* One of a map's pairs. Of those with one key, the one of lowest rank counts. */
struct pair {
    const struct node *key;
    int rank; /* 0 if it is the map's own, and then by the order of the merged maps */
    int place;
};

static int compare_pairs(const void *first, const void *second)
{
    const struct pair *const a = first;
    const struct pair *const b = second;
    const int order = strcasecmp(a->key->text, b->key->text);
    if (order != 0) {
        return order;
    }
    return a->rank != b->rank ? a->rank - b->rank : a->place - b->place;
}

/* Puts the pairs of the maps under `<<` in its place, and gives their ranks. */
static bool merge(struct builder *builder, const struct node *value, struct open_node *map,
                  struct pair *pairs)
{
    const int count = value->kind == NODE_LIST ? value->count : 1;
    for (int n = 0; n < count; n++) {
        const struct node *const other = value->kind == NODE_LIST ? value->items[n] : value;
        if (other->kind != NODE_MAP) {
            return fail(builder->error, "'<<' takes a map or a list of maps, as in '<<: *base'");
        }
        for (int i = 0; i < other->count; i++) {
            pairs[map->count / 2] = (struct pair){node_key(other, i), 1 + n, map->count / 2};
            append(map, node_key(other, i));
            append(map, node_value(other, i));
        }
    }
    return true;
}

/* Sorts `pairs`, and takes the overridden ones out of the map. */
static bool drop_repeats(struct builder *builder, struct open_node *map, struct pair *pairs)
{
    qsort(pairs, (size_t)map->count / 2, sizeof *pairs, compare_pairs);
    for (int i = 1; i < map->count / 2; i++) {
        if (strcasecmp(pairs[i].key->text, pairs[i - 1].key->text) != 0) {
            continue;
        }
        if (pairs[i].rank == 0) {
            builder->line = pairs[i].key->line;
            return fail(builder->error, "'%.100s' is repeated: it is already on line %d",
                        pairs[i].key->text, pairs[i - 1].key->line);
        }
        map->items[2 * (size_t)pairs[i].place] = NULL;
    }
    int kept = 0;
    for (int i = 0; i < map->count; i += 2) {
        if (map->items[i] != NULL) {
            map->items[kept++] = map->items[i];
            map->items[kept++] = map->items[i + 1];
        }
    }
    map->count = kept;
    return true;
}

/* What `<<` brings in has been weighed, so the weight bounds the number of pairs. */
static bool settle_map(struct builder *builder, struct open_node *map)
{
    const struct open_node written = *map;
    struct pair *const pairs = reallocate(NULL, (size_t)map->node->weight / 2, sizeof *pairs);
    bool ok = true;
    map->items = NULL;
    map->count = 0;
    for (int i = 0; ok && i < written.count; i += 2) {
        const struct node *const key = written.items[i];
        builder->line = key->line;
        if (strcmp(key->text, MERGE_KEY) == 0) {
            ok = merge(builder, written.items[i + 1], map, pairs);
        } else {
            pairs[map->count / 2] = (struct pair){key, 0, map->count / 2};
            append(map, key);
            append(map, written.items[i + 1]);
        }
    }
    ok = ok && drop_repeats(builder, map, pairs);
    free(written.items);
    free(pairs);
    return ok;
}

static bool end(struct builder *builder)
{
    struct open_node *const open = &builder->open[builder->depth - 1];
    if (open->node->kind == NODE_MAP && !settle_map(builder, open)) {
        return false;
    }
    builder->depth--;
    open->node->items = open->count > 0 ? document_keep(builder->document, open->items) : NULL;
    open->node->count = open->node->kind == NODE_MAP ? open->count / 2 : open->count;
    return finish(builder, open->node, open->anchor);
}

/* A `---` at the very end starts a document with nothing in it. */
static bool is_nothing(const yaml_event_t *event)
{
    return event->type == YAML_SCALAR_EVENT && event->data.scalar.length == 0;
}

static bool take_event(struct builder *builder, const yaml_event_t *event)
{
    const bool has_content = event->type == YAML_SCALAR_EVENT || event->type == YAML_ALIAS_EVENT ||
                             event->type == YAML_SEQUENCE_START_EVENT ||
                             event->type == YAML_MAPPING_START_EVENT;
    builder->line = (int)event->start_mark.line + 1;
    if (has_content && builder->document->root != NULL) {
        return is_nothing(event) ||
               fail(builder->error, "a second document starts here; a file holds one scenario");
    }
    switch (event->type) {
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

static bool syntax_error(struct builder *builder, const yaml_parser_t *parser, const uint8_t *text)
{
    if (parser->error == YAML_READER_ERROR) {
        builder->line = 1;
        for (size_t i = 0; i < parser->problem_offset; i++) {
            builder->line += text[i] == '\n';
        }
        return fail(builder->error, "this is not a text file: %s", parser->problem);
    }
    builder->line = (int)parser->problem_mark.line + 1;
    error_set(builder->error, "this is not valid YAML: %s",
              parser->problem != NULL ? parser->problem : "out of memory");
    if (parser->context != NULL) {
        error_append(builder->error, " (%s on line %d)", parser->context,
                     (int)parser->context_mark.line + 1);
    }
    if (parser->error == YAML_SCANNER_ERROR && *parser->buffer.pointer == '\t') {
        error_append(builder->error, "; indent with spaces, not with tabs");
    }
    return false;
}

static bool build(struct builder *builder, const uint8_t *text, size_t length)
{
    yaml_parser_t parser;
    if (yaml_parser_initialize(&parser) == 0) {
        return fail(builder->error, "out of memory");
    }
    yaml_parser_set_input_string(&parser, text, length);
    bool ok = true;
    for (bool done = false; ok && !done;) {
        yaml_event_t event;
        ok = yaml_parser_parse(&parser, &event) != 0 ? take_event(builder, &event)
                                                     : syntax_error(builder, &parser, text);
        done = event.type == YAML_STREAM_END_EVENT;
        yaml_event_delete(&event);
    }
    yaml_parser_delete(&parser);
    while (builder->depth > 0) {
        free(builder->open[--builder->depth].items);
    }
    return ok && (builder->document->root != NULL || fail(builder->error, "the file is empty"));
}

bool yaml_tree_build(struct document *document, const uint8_t *utf8, size_t length,
                     struct error *error)
{
    struct builder *const builder = allocate(1, sizeof *builder);
    builder->document = document;
    builder->error = error;
    const bool ok = build(builder, utf8, length);
    if (!ok) {
        error_prefix(error, "%s:%d: ", document->path, builder->line);
    }
    free(builder);
    return ok;
}
