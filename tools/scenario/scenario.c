/* Reads a scenario's outline: its version, its chips and the list of steps. */
#include "tools/scenario/scenario.h"

#include "models/eeprom/eeprom.h"
#include "tools/scenario/reader.h"

#include <string.h>
#include <strings.h>

static bool read_version(const struct reader *reader, const struct node *root)
{
    const struct node *const node = node_find(root, "vidsim");
    int version = 0;
    if (node == NULL) {
        return mistake(reader, root, "the format version is missing; add 'vidsim: %d'",
                       SCENARIO_VERSION);
    }
    if (!read_integer(reader, node, 1, INT32_MAX, &version)) {
        return false;
    }
    return version <= SCENARIO_VERSION ||
           mistake(reader, node, "format version %d needs a newer vidsim; this one reads %d",
                   version, SCENARIO_VERSION);
}

static bool read_address(const struct reader *reader, const struct node *node,
                         struct chip_spec *chip)
{
    const struct chip_type *const type = chip->type;
    int address = type->first_address;
    if (node != NULL && address == 0) {
        return mistake(reader, node, "a %s is on PCI, and has no I2C address", type->name);
    }
    if (!read_integer(reader, node, 0, UINT8_MAX, &address)) {
        return false;
    }
    chip->address = (uint8_t)address;
    if (node == NULL || (address >= type->first_address && address <= type->last_address)) {
        return true;
    }
    error_set(reader->error, "a %s answers at 0x%02X to 0x%02X, not at 0x%02X", type->name,
              type->first_address, type->last_address, (unsigned)address);
    if (address / 2 >= type->first_address && address / 2 <= type->last_address) {
        error_append(reader->error, "; did you mean the 7-bit address 0x%02X?",
                     (unsigned)address / 2);
    }
    return located(reader, node);
}

/* An index with a byte, or with a list of bytes from there on. */
static bool read_bytes_at(const struct reader *reader, const struct node *key,
                          const struct node *value, uint8_t *contents)
{
    const int count = value->kind == NODE_LIST ? value->count : 1;
    int index = 0;
    if (!read_integer(reader, key, 0, PAGE_REGISTERS - 1, &index)) {
        return false;
    }
    if (index + count > PAGE_REGISTERS) {
        return mistake(reader, value, "%d bytes from %s pass the EEPROM's end", count, key->text);
    }
    for (int i = 0; i < count; i++) {
        int byte = 0;
        if (!read_integer(reader, value->kind == NODE_LIST ? value->items[i] : value, 0, UINT8_MAX,
                          &byte)) {
            return false;
        }
        contents[index + i] = (uint8_t)byte;
    }
    return true;
}

static bool read_contents(const struct reader *reader, const struct node *map,
                          struct chip_spec *chip)
{
    if (map == NULL || chip->type != &eeprom_24c02_type) {
        return map == NULL || mistake(reader, map, "only a 24c02 has 'contents'");
    }
    uint8_t *const contents = reader_allocate(reader, PAGE_REGISTERS, 1);
    memset(contents, EEPROM_ERASED, PAGE_REGISTERS);
    chip->contents = contents;
    bool ok = require_kind(reader, map, NODE_MAP, "bytes by index, such as {0xFE: [0x12, 0x34]}");
    for (int i = 0; ok && i < map->count; i++) {
        ok = read_bytes_at(reader, node_key(map, i), node_value(map, i), contents);
    }
    return ok;
}

static bool read_chip(const struct reader *reader, const struct node *name, const struct node *map,
                      struct chip_spec *chip)
{
    static const char *const keys[] = {"type", "address", "xti", "contents", NULL};
    const struct node *const type = node_find(map, "type");
    chip->name = name->text;
    if (name->text[0] == '\0' || strpbrk(name->text, ". \t\r\n") != NULL) {
        return mistake(reader, name, "a chip's name is one word with no dot, such as dec");
    }
    if (!require_kind(reader, map, NODE_MAP, "a chip such as {type: tw2867}") ||
        !require_keys(reader, map, keys, NULL)) {
        return false;
    }
    if (type == NULL) {
        return mistake(reader, map, "%s needs a type, such as tw2867", name->text);
    }
    if (!chip_type_choose(type->text, &chip->type, reader->error)) {
        return located(reader, type);
    }
    chip->xti_hz = chip->type->default_xti_hz;
    return read_address(reader, node_find(map, "address"), chip) &&
           read_contents(reader, node_find(map, "contents"), chip) &&
           read_hertz(reader, node_find(map, "xti"), 10000000, 120000000, &chip->xti_hz);
}

static bool is_apart(const struct reader *reader, const struct node *node, int index)
{
    const struct chip_spec *const chips = reader->scenario->board.chips;
    for (int i = 0; i < index; i++) {
        if (strcasecmp(chips[i].name, chips[index].name) == 0) {
            return mistake(reader, node, "there is a chip named %s already", chips[i].name);
        }
        if (chips[i].address != 0 && chips[i].address == chips[index].address) {
            return mistake(reader, node, "%s and %s are both at 0x%02X; give one another address",
                           chips[i].name, chips[index].name, chips[i].address);
        }
    }
    return true;
}

bool read_next_chip(const struct reader *reader, const struct node *name, const struct node *map)
{
    struct board_spec *const board = &reader->scenario->board;
    if (board->chip_count == SPEC_MAX_CHIPS) {
        return mistake(reader, name, "a board holds at most %d chips", SPEC_MAX_CHIPS);
    }
    board->chips[board->chip_count] = (struct chip_spec){0};
    const bool ok = read_chip(reader, name, map, &board->chips[board->chip_count]) &&
                    is_apart(reader, name, board->chip_count);
    board->chip_count += ok;
    return ok;
}

static bool read_board(const struct reader *reader, const struct node *root)
{
    struct board_spec *const board = &reader->scenario->board;
    const struct node *const chips = node_find(root, "chips");
    if (chips != NULL && !require_kind(reader, chips, NODE_MAP, "'dec: {type: tw2867}'")) {
        return false;
    }
    if (chips == NULL || chips->count == 0) {
        return mistake(reader, root, "there are no chips; add 'chips: {dec: {type: tw2867}}'");
    }
    if (chips->count > SPEC_MAX_CHIPS) {
        return mistake(reader, chips, "a board holds at most %d chips", SPEC_MAX_CHIPS);
    }
    for (int i = 0; i < chips->count; i++) {
        if (!read_next_chip(reader, node_key(chips, i), node_value(chips, i))) {
            return false;
        }
    }

    board->i2c_hz = DEFAULT_I2C_HZ;
    return read_hertz(reader, node_find(root, "i2c"), 1000, 1000000, &board->i2c_hz);
}

static bool read_wait_step(const struct reader *reader, const struct node *node, struct step *step)
{
    step->kind = STEP_WAIT;
    return read_time(reader, node, &step->time);
}

static bool read_step(const struct reader *reader, const struct node *node, struct step *step)
{
    static const char *const names[] = {"write",  "read", "expect", "wait",  "connect", "capture",
                                        "record", "send", "dump",   "fault", NULL};
    static bool (*const readers[])(const struct reader *, const struct node *, struct step *) = {
        read_write_step,   read_read_step,   read_expect_step, read_wait_step, read_connect_step,
        read_capture_step, read_record_step, read_send_step,   read_dump_step, read_fault_step};
    int index = 0;

    step->line = node->line;
    if (!require_kind(reader, node, NODE_MAP, "a step such as 'wait: 10ms'")) {
        return false;
    }
    if (node->count == 0) {
        return mistake(reader, node, "this step is empty");
    }
    if (!read_choice(reader, node_key(node, 0), names, "step", &index)) {
        return false;
    }
    if (node->count > 1) {
        return mistake(reader, node_key(node, 1),
                       "'%.100s' stands beside '%s'; put it inside that step, or start a new step "
                       "with '- '",
                       node_key(node, 1)->text, names[index]);
    }
    return readers[index](reader, node_value(node, 0), step);
}

/* A key with nothing after it is as good as none. */
static const struct node *find_filled(const struct node *map, const char *key)
{
    const struct node *const node = node_find(map, key);
    return node != NULL && node->kind == NODE_TEXT && node->text[0] == '\0' ? NULL : node;
}

/* No picture comes faster than at 60 Hz, and an `expect` may hold at once. */
static model_time least_time_of(const struct step *step)
{
    const model_time frames = step->reception.frames > 1 ? step->reception.frames - 1 : 0;
    return step->kind == STEP_EXPECT ? 0 : step->time + frames * (SECOND / 60);
}

bool read_steps(const struct reader *reader, const struct node *list)
{
    struct scenario *const scenario = reader->scenario;
    if (!require_kind(reader, list, NODE_LIST, "a list of steps, each starting with '- '")) {
        return false;
    }
    scenario->steps = reader_allocate(reader, list->count, sizeof *scenario->steps);
    for (model_time total = 0; scenario->step_count < list->count; scenario->step_count++) {
        const int i = scenario->step_count;
        if (!read_step(reader, list->items[i], &scenario->steps[i])) {
            return false;
        }
        total += least_time_of(&scenario->steps[i]);
        if (total > LONGEST_TIME) {
            return mistake(reader, list->items[i],
                           "the steps pass the limit of %lld s of model time here",
                           LONGEST_TIME / SECOND);
        }
    }
    return true;
}

static bool read_faults(const struct reader *reader, const struct node *list)
{
    struct scenario *const scenario = reader->scenario;
    bool ok = require_kind(reader, list, NODE_LIST, "a list of faults, each starting with '- '");
    scenario->faults = reader_allocate(reader, list->count, sizeof *scenario->faults);
    for (int i = 0; ok && i < list->count; i++) {
        scenario->faults[scenario->fault_count++].line = list->items[i]->line;
        ok = read_fault_step(reader, list->items[i], &scenario->faults[i]);
    }
    return ok;
}

static bool read_inputs(const struct reader *reader, const struct node *map)
{
    reader->scenario->inputs.line = map->line;
    return read_connect_step(reader, map, &reader->scenario->inputs);
}

static bool read_part(const struct reader *reader, const struct node *root, const char *key,
                      bool (*read)(const struct reader *, const struct node *))
{
    const struct node *const node = find_filled(root, key);
    return node == NULL || read(reader, node);
}

bool scenario_load(struct scenario *scenario, const char *path, struct error *error)
{
    static const char *const keys[] = {"vidsim", "name",  "i2c",   "chips", "inputs", "faults",
                                       "strict", "allow", "trace", "steps", NULL};
    const struct reader reader = {scenario, error};

    *scenario = (struct scenario){.name = "", .inputs = {.kind = STEP_CONNECT, .line = 1}};
    if (!document_load(&scenario->document, path, error)) {
        return false;
    }
    const struct node *const root = scenario->document.root;

    /* A newer format may have new keys, so its version is the thing to report. */
    return require_kind(&reader, root, NODE_MAP, "a scenario, starting with 'vidsim: 1'") &&
           (node_find(root, "vidsim") != NULL || require_keys(&reader, root, keys, NULL)) &&
           read_version(&reader, root) && require_keys(&reader, root, keys, NULL) &&
           read_text(&reader, find_filled(root, "name"), &scenario->name) &&
           read_board(&reader, root) &&
           read_flag(&reader, node_find(root, "strict"), &scenario->is_strict) &&
           read_part(&reader, root, "allow", read_allowed) &&
           read_part(&reader, root, "trace", read_trace) &&
           read_part(&reader, root, "inputs", read_inputs) &&
           read_part(&reader, root, "faults", read_faults) &&
           read_part(&reader, root, "steps", read_steps);
}

void scenario_free(struct scenario *scenario)
{
    document_free(&scenario->document);
}
