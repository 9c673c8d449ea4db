/* Reads the steps that use the bus: write, read, expect and send. */
#include "tools/common/spelling.h"
#include "tools/scenario/reader.h"

#include <string.h>

static const struct chip_type *type_of(const struct reader *reader, const struct target *target)
{
    return reader->scenario->board.chips[target->chip].type;
}

/* A negative number stands for its two's complement. */
static bool read_value(const struct reader *reader, const struct node *node,
                       const struct target *target, int *value)
{
    const int width = target_width(target);
    const int64_t highest = (1LL << width) - 1;
    int64_t wide = 0;
    if (target->pin != NULL) {
        const bool ok = read_level(reader, node, target->pin, value);
        const bool is_pulled_up =
            type_of(reader, target)->has_pull_ups && target->pin->kind != PIN_LOGIC_IN;
        *value = *value == LEVEL_Z && is_pulled_up ? 1 : *value;
        return ok;
    }
    if (!require_kind(reader, node, NODE_TEXT, "a number")) {
        return false;
    }
    if (!parse_integer(node->text, INT32_MIN, UINT32_MAX, &wide, reader->error)) {
        return located(reader, node);
    }
    if (wide > highest || wide < (width > 1 ? -(1LL << (width - 1)) : 0)) {
        return mistake(reader, node, "%s does not fit %s, which has %d bit%s (0 to %lld)",
                       node->text, target->text, width, width == 1 ? "" : "s", (long long)highest);
    }
    *value = (int)(uint32_t)(wide & highest);
    return true;
}

static bool check_burst(const struct reader *reader, const struct node *list,
                        const struct target *target)
{
    const struct chip_type *const type = type_of(reader, target);
    const uint32_t stride = target_stride(target, type);
    if (target->pin != NULL || target->is_finding || target_width(target) != 8 * (int)stride ||
        (target->entry != NULL && target->entry->part_count > 1)) {
        return mistake(reader, list, "a list is a burst of whole registers, and %s is not one",
                       target->text);
    }
    const int room = (int)((target_limit(target, type) - target_address(target)) / stride);
    if (list->count == 0 || list->count > room) {
        return mistake(reader, list, "a burst from %s has 1 to %d values, not %d", target->text,
                       room, list->count);
    }
    return true;
}

static bool read_readable(const struct reader *reader, const struct node *node,
                          struct target *target)
{
    return read_target(reader, node, target) &&
           (target->pin == NULL || pin_has_level(target->pin) ||
            mistake(reader, node, "%s is %s, which has no logic level", target->text,
                    pin_description(target->pin)));
}

static bool read_setting(const struct reader *reader, const struct node *name,
                         const struct node *value, struct setting *setting)
{
    const bool is_burst = value->kind == NODE_LIST;
    if (!read_readable(reader, name, &setting->target) ||
        (is_burst && !check_burst(reader, value, &setting->target))) {
        return false;
    }
    setting->count = is_burst ? value->count : 1;
    setting->values = reader_allocate(reader, setting->count, sizeof(int));
    setting->mask = ~0;
    for (int i = 0; i < setting->count; i++) {
        if (!read_value(reader, is_burst ? value->items[i] : value, &setting->target,
                        &setting->values[i])) {
            return false;
        }
    }
    return true;
}

/* Whether the key is one of the options, or a slip for one. Names have a dot; options have none. */
static bool is_option(const struct node *key, const char *const *options)
{
    struct suggestion suggestion = suggestion_for(key->text);
    for (; options != NULL && *options != NULL; options++) {
        suggestion_offer(&suggestion, *options);
    }
    return strchr(key->text, '.') == NULL && suggestion.best[0] != '\0';
}

static bool read_settings(const struct reader *reader, const struct node *map,
                          const char *const *options, struct step *step)
{
    if (!require_kind(reader, map, NODE_MAP, "names and values, such as {dec.OE: 1}")) {
        return false;
    }
    step->settings = reader_allocate(reader, map->count, sizeof *step->settings);
    for (int i = 0; i < map->count; i++) {
        const struct node *const key = node_key(map, i);
        int index = 0;
        const bool ok = is_option(key, options) ? read_choice(reader, key, options, "key", &index)
                                                : read_setting(reader, key, node_value(map, i),
                                                               &step->settings[step->count++]);
        if (!ok) {
            return false;
        }
    }
    return step->count > 0 || mistake(reader, map, "this step names no register, field or pin");
}

bool read_write_step(const struct reader *reader, const struct node *node, struct step *step)
{
    step->kind = STEP_WRITE;
    if (!read_settings(reader, node, NULL, step)) {
        return false;
    }
    for (int i = 0; i < step->count; i++) {
        const struct target *const target = &step->settings[i].target;
        if (target->is_finding) {
            return mistake(reader, node_key(node, i),
                           "%s is a finding of the receiver, which cannot be written",
                           target->text);
        }
        if (target->pin != NULL && target->pin->kind != PIN_LOGIC_IN &&
            target->pin->kind != PIN_LOGIC_IO) {
            return mistake(reader, node_key(node, i), "%s is %s, which cannot be written",
                           target->text, pin_description(target->pin));
        }
    }
    return true;
}

bool read_read_step(const struct reader *reader, const struct node *node, struct step *step)
{
    const bool is_list = node->kind == NODE_LIST;
    step->kind = STEP_READ;
    step->count = is_list ? node->count : 1;
    step->settings = reader_allocate(reader, step->count, sizeof *step->settings);
    for (int i = 0; i < step->count; i++) {
        if (!read_readable(reader, is_list ? node->items[i] : node, &step->settings[i].target)) {
            return false;
        }
    }
    return true;
}

static bool read_mask(const struct reader *reader, const struct node *node, struct setting *setting)
{
    if (setting->target.pin != NULL) {
        return mistake(reader, node, "a mask is for registers and fields, not for the pin %s",
                       setting->target.text);
    }
    return read_value(reader, node, &setting->target, &setting->mask) &&
           (setting->mask != 0 || mistake(reader, node, "a mask of 0 would check nothing"));
}

bool read_expect_step(const struct reader *reader, const struct node *node, struct step *step)
{
    static const char *const options[] = {"mask", "within", NULL};
    const struct node *const mask = node_find(node, "mask");
    step->kind = STEP_EXPECT;
    if (!read_settings(reader, node, options, step)) {
        return false;
    }
    for (int i = 0; mask != NULL && i < step->count; i++) {
        if (!read_mask(reader, mask, &step->settings[i])) {
            return false;
        }
    }
    return read_time(reader, node_find(node, "within"), &step->time);
}

bool read_send_step(const struct reader *reader, const struct node *node, struct step *step)
{
    static const char *const keys[] = {"address", "bytes", "nak", NULL};
    const struct node *const list = node_find(node, "bytes");
    int value = 0;
    step->kind = STEP_SEND;
    if (!require_kind(reader, node, NODE_MAP, "{address: 0x00, bytes: [0x06]}") ||
        !require_keys(reader, node, keys, NULL)) {
        return false;
    }
    if (node_find(node, "address") == NULL || list == NULL) {
        return mistake(reader, node, "this step needs 'address' and 'bytes'");
    }
    if (!read_integer(reader, node_find(node, "address"), 0, 0x7F, &value) ||
        !require_kind(reader, list, NODE_LIST, "a list of bytes, such as [0x06]")) {
        return false;
    }
    step->message = (struct i2c_message){.address = (uint8_t)value,
                                         .bytes = reader_allocate(reader, list->count, 1),
                                         .length = (size_t)list->count};
    for (int i = 0; i < list->count; i++) {
        if (!read_integer(reader, list->items[i], 0, UINT8_MAX, &value)) {
            return false;
        }
        step->message.bytes[i] = (uint8_t)value;
    }
    return read_flag(reader, node_find(node, "nak"), &step->expects_nak);
}
