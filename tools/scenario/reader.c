#include "tools/scenario/reader.h"

#include "tools/common/files.h"
#include "tools/common/spelling.h"

#include <string.h>
#include <strings.h>

enum { MOST_KEYS = 64 };

void reader_locate(const struct reader *reader, const struct node *node)
{
    error_prefix(reader->error, "%s:%d: ", reader->scenario->document.path, node->line);
}

void *reader_allocate(const struct reader *reader, int count, size_t size)
{
    return document_keep(&reader->scenario->document, allocate((size_t)count + 1, size));
}

bool require_kind(const struct reader *reader, const struct node *node, enum node_kind kind,
                  const char *example)
{
    const bool is_empty = node->kind == NODE_TEXT && node->text[0] == '\0';
    if (node->kind == kind && !is_empty) {
        return true;
    }
    if (node->kind == NODE_TEXT && !is_empty) {
        return mistake(reader, node, "expected %s, not '%.100s'", example, node->text);
    }
    const char *const found = node->kind == NODE_LIST ? "a list" : "a map";
    return mistake(reader, node, "expected %s, but found %s", example,
                   is_empty ? "nothing" : found);
}

bool require_keys(const struct reader *reader, const struct node *map, const char *const *keys,
                  const char *const *more_keys)
{
    const char *all[MOST_KEYS] = {NULL};
    int count = 0;
    for (; *keys != NULL; keys++) {
        all[count++] = *keys;
    }
    for (; more_keys != NULL && *more_keys != NULL; more_keys++) {
        all[count++] = *more_keys;
    }
    for (int i = 0; i < map->count; i++) {
        int index = 0;
        if (!read_choice(reader, node_key(map, i), all, "key", &index)) {
            return false;
        }
    }
    return true;
}

bool read_integer(const struct reader *reader, const struct node *node, int lowest, int highest,
                  int *value)
{
    int64_t wide = *value;
    const bool ok =
        node == NULL || (require_kind(reader, node, NODE_TEXT, "a number") &&
                         (parse_integer(node->text, lowest, highest, &wide, reader->error) ||
                          located(reader, node)));
    *value = (int)wide;
    return ok;
}

bool read_hertz(const struct reader *reader, const struct node *node, int64_t lowest,
                int64_t highest, int64_t *hz)
{
    return node == NULL ||
           (require_kind(reader, node, NODE_TEXT, "a frequency") &&
            (parse_hertz(node->text, lowest, highest, hz, reader->error) || located(reader, node)));
}

bool read_quantity(const struct reader *reader, const struct node *node, enum unit unit,
                   double lowest, double highest, double *value)
{
    return node == NULL ||
           (require_kind(reader, node, NODE_TEXT, "a number") &&
            (parse_quantity(node->text, unit, lowest, highest, value, reader->error) ||
             located(reader, node)));
}

bool read_time(const struct reader *reader, const struct node *node, model_time *time)
{
    return node == NULL || (require_kind(reader, node, NODE_TEXT, "a time, such as 10ms") &&
                            (parse_time(node->text, time, reader->error) || located(reader, node)));
}

bool read_flag(const struct reader *reader, const struct node *node, bool *flag)
{
    return node == NULL || (require_kind(reader, node, NODE_TEXT, "true or false") &&
                            (parse_flag(node->text, flag, reader->error) || located(reader, node)));
}

bool read_choice(const struct reader *reader, const struct node *node, const char *const *choices,
                 const char *what, int *index)
{
    return node == NULL ||
           (require_kind(reader, node, NODE_TEXT, "a word") &&
            (choose(node->text, choices, what, index, reader->error) || located(reader, node)));
}

bool read_text(const struct reader *reader, const struct node *node, const char **text)
{
    *text = node != NULL ? node->text : *text;
    return node == NULL || require_kind(reader, node, NODE_TEXT, "a name");
}

bool read_path(const struct reader *reader, const struct node *node, const char **path)
{
    struct document *const document = &reader->scenario->document;
    if (node != NULL) {
        *path = document_keep(document, path_beside(document->path, node->text));
    }
    return node == NULL || require_kind(reader, node, NODE_TEXT, "a file name");
}

bool read_level(const struct reader *reader, const struct node *node, const struct pin_spec *pin,
                int *level)
{
    *level = LEVEL_Z;
    if (strcasecmp(node->text, "z") == 0) {
        return true;
    }
    if (pin->kind == PIN_PORT_OUT) {
        return read_integer(reader, node, 0, UINT8_MAX, level);
    }
    return read_integer(reader, node, 0, 1, level) ||
           mistake(reader, node, "the level of %s is 0, 1 or z", pin->name);
}

static bool find_chip(const struct reader *reader, const struct node *node, size_t length,
                      int *index)
{
    const struct board_spec *const board = &reader->scenario->board;
    const char *names[SPEC_MAX_CHIPS + 1] = {NULL};
    for (int i = 0; i < board->chip_count; i++) {
        names[i] = board->chips[i].name;
    }
    char *const name = reader_allocate(reader, (int)length, 1);
    memcpy(name, node->text, length);
    return choose(name, names, "chip", index, reader->error) || located(reader, node);
}

/* A chip of that name comes first. */
static bool names_memory(const struct reader *reader, const char *name)
{
    const struct board_spec *const board = &reader->scenario->board;
    bool is_memory = strncasecmp(name, "mem.", strlen("mem.")) == 0;
    for (int i = 0; i < board->chip_count; i++) {
        is_memory = is_memory && strcasecmp(board->chips[i].name, "mem") != 0;
    }
    return is_memory;
}

bool read_target(const struct reader *reader, const struct node *node, struct target *target)
{
    const struct chip_spec *const chips = reader->scenario->board.chips;
    if (!require_kind(reader, node, NODE_TEXT, "a name such as dec.OE")) {
        return false;
    }
    const char *const dot = strchr(node->text, '.');
    if (dot == NULL) {
        return mistake(reader, node, "'%.100s' names no chip; did you mean '%s.%.100s'?",
                       node->text, chips[0].name, node->text);
    }
    *target = (struct target){.text = node->text, .line = node->line};
    if (names_memory(reader, node->text)) {
        return target_in_memory(target, dot + 1, reader->error) || located(reader, node);
    }
    return find_chip(reader, node, (size_t)(dot - node->text), &target->chip) &&
           (target_find(target, chips[target->chip].type, dot + 1, reader->error) ||
            located(reader, node));
}

bool read_pin(const struct reader *reader, const struct node *node, struct target *target)
{
    if (!read_target(reader, node, target)) {
        return false;
    }
    if (target->pin != NULL || target->is_memory) {
        return !target->is_memory ||
               mistake(reader, node, "%s is memory, not a pin; 'dump' saves memory", node->text);
    }
    const struct chip_type *const type = reader->scenario->board.chips[target->chip].type;
    struct suggestion suggestion = suggestion_for(strchr(node->text, '.') + 1);
    for (int i = 0; i < type->pin_count; i++) {
        suggestion_offer(&suggestion, type->pins[i].name);
    }
    error_set(reader->error, "%s is a register or a field, not a pin", node->text);
    (void)suggestion_append(&suggestion, reader->error);
    return located(reader, node);
}
