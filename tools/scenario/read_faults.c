/* Reads the fault step, which also stands in the list `faults`. */
#include "tools/scenario/reader.h"

#include <strings.h>

enum form { NAK, CORRUPT, ABORT, STUCK, LATENCY, RESET, DROPOUT, CHANGE, FORMS };
static const char *const form_names[] = {"nak",   "corrupt", "abort",  "stuck", "latency",
                                         "reset", "dropout", "change", NULL};

#define RESET_PULSE MILLISECOND
#define LONGEST_LATENCY SECOND

static const struct chip_type *type_of(const struct reader *reader, const struct fault *fault)
{
    return reader->scenario->board.chips[fault->target.chip].type;
}

static bool read_chip_name(const struct reader *reader, const struct node *node,
                           struct fault *fault)
{
    const struct board_spec *const board = &reader->scenario->board;
    const char *names[SPEC_MAX_CHIPS + 1] = {NULL};
    for (int i = 0; i < board->chip_count; i++) {
        names[i] = board->chips[i].name;
    }
    return read_choice(reader, node, names, "chip", &fault->target.chip);
}

static bool read_i2c_chip(const struct reader *reader, const struct node *node, struct fault *fault)
{
    return read_chip_name(reader, node, fault) &&
           (type_of(reader, fault)->first_address != 0 ||
            mistake(reader, node, "%s is on PCI, not on I2C; did you mean 'abort: pci'?",
                    node->text));
}

static bool read_abort(const struct reader *reader, const struct node *node, struct fault *fault)
{
    static const char *const masters[] = {"pci", "dma", NULL};
    int master = 0;
    const bool ok = read_choice(reader, node, masters, "kind of access", &master);
    fault->kind = master == 0 ? FAULT_ABORT : FAULT_DMA_ABORT;
    return ok;
}

static bool read_stuck(const struct reader *reader, const struct node *node, struct fault *fault)
{
    static const char *const buses[] = {"i2c", NULL};
    return read_choice(reader, node, buses, "bus", &fault->target.chip);
}

static bool read_latency(const struct reader *reader, const struct node *node, struct fault *fault)
{
    return read_time(reader, node, &fault->latency) &&
           (fault->latency <= LONGEST_LATENCY || mistake(reader, node, "a latency is at most 1s"));
}

static bool read_reset(const struct reader *reader, const struct node *node, struct fault *fault)
{
    if (!read_chip_name(reader, node, fault)) {
        return false;
    }
    const struct chip_type *const type = type_of(reader, fault);
    if (type->reset_pin == NULL) {
        return mistake(reader, node, "a %s has no reset pin", type->name);
    }
    fault->target.pin = chip_find_pin(type, type->reset_pin);
    fault->duration = RESET_PULSE;
    return true;
}

static bool read_dropout(const struct reader *reader, const struct node *node, struct fault *fault)
{
    if (!read_pin(reader, node, &fault->target)) {
        return false;
    }
    const enum pin_kind kind = fault->target.pin->kind;
    return kind == PIN_VIDEO_IN || kind == PIN_AUDIO_IN || kind == PIN_PORT_IN ||
           kind == PIN_BUS_IN ||
           mistake(reader, node, "%s is %s; a dropout is for a video or analog audio input",
                   node->text, pin_description(fault->target.pin));
}

static bool read_change(const struct reader *reader, const struct node *node, struct fault *fault)
{
    struct step connect = {0};
    const bool ok = read_connect_step(reader, node, &connect);
    fault->plugs = connect.plugs;
    fault->plug_count = connect.count;
    return ok;
}

#define TIMING_KEYS "after", "jitter", "seed"
#define STRIKE_KEYS TIMING_KEYS, "for", "transfer", "count", "chance"

static const struct {
    enum fault_kind kind;
    bool (*read)(const struct reader *reader, const struct node *node, struct fault *fault);
    const char *keys[11];
} forms[FORMS] = {
    [NAK] = {FAULT_NAK, read_i2c_chip, {"nak", STRIKE_KEYS, "byte"}},
    [CORRUPT] = {FAULT_CORRUPT, read_i2c_chip, {"corrupt", STRIKE_KEYS, "byte", "mask"}},
    [ABORT] = {FAULT_ABORT, read_abort, {"abort", STRIKE_KEYS}},
    [STUCK] = {FAULT_STUCK, read_stuck, {"stuck", TIMING_KEYS, "for"}},
    [LATENCY] = {FAULT_LATENCY, read_latency, {"latency", TIMING_KEYS, "for"}},
    [RESET] = {FAULT_RESET, read_reset, {"reset", TIMING_KEYS, "for"}},
    [DROPOUT] = {FAULT_DROPOUT, read_dropout, {"dropout", TIMING_KEYS, "for"}},
    [CHANGE] = {FAULT_CHANGE, read_change, {"change", TIMING_KEYS}},
};

static bool read_options(const struct reader *reader, const struct node *map, struct fault *fault)
{
    const struct node *const duration = node_find(map, "for");
    fault->transfer = 1;
    fault->chance = 1;
    fault->count = duration == NULL && node_find(map, "chance") == NULL;
    return read_time(reader, node_find(map, "after"), &fault->after) &&
           read_time(reader, node_find(map, "jitter"), &fault->jitter) &&
           read_time(reader, duration, &fault->duration) &&
           (duration == NULL || fault->duration >= MICROSECOND ||
            mistake(reader, duration, "a fault lasts at least 1us")) &&
           read_integer(reader, node_find(map, "seed"), 0, INT32_MAX, &fault->seed) &&
           read_integer(reader, node_find(map, "transfer"), 1, INT32_MAX, &fault->transfer) &&
           read_integer(reader, node_find(map, "count"), 1, INT32_MAX, &fault->count) &&
           read_quantity(reader, node_find(map, "chance"), UNIT_RATIO, 0, 1, &fault->chance) &&
           read_integer(reader, node_find(map, "byte"), 1, UINT16_MAX, &fault->byte) &&
           read_integer(reader, node_find(map, "mask"), 1, UINT8_MAX, &fault->mask);
}

bool read_fault_step(const struct reader *reader, const struct node *node, struct step *step)
{
    int form = 0;
    step->kind = STEP_FAULT;
    if (strcasecmp(node->text, "none") == 0) {
        return true;
    }
    if (!require_kind(reader, node, NODE_MAP, "a fault such as {nak: dec, transfer: 3}")) {
        return false;
    }
    while (form < FORMS && node_find(node, form_names[form]) == NULL) {
        form++;
    }
    if (form == FORMS) {
        return node->count > 0
                   ? read_choice(reader, node_key(node, 0), form_names, "kind of fault", &form)
                   : mistake(reader, node, "this fault is empty");
    }
    step->fault = reader_allocate(reader, 1, sizeof *step->fault);
    step->fault->kind = forms[form].kind;
    return require_keys(reader, node, forms[form].keys, NULL) &&
           forms[form].read(reader, node_find(node, form_names[form]), step->fault) &&
           read_options(reader, node, step->fault);
}
