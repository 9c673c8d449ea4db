/* Reads the keys that say how closely a run is watched: strict, allow and trace. */
#include "tools/report/findings.h"
#include "tools/scenario/reader.h"

/* One name stands for a list of one. */
static int count_of(const struct node *node)
{
    return node->kind == NODE_LIST ? node->count : 1;
}

static const struct node *item_of(const struct node *node, int index)
{
    return node->kind == NODE_LIST ? node->items[index] : node;
}

bool read_allowed(const struct reader *reader, const struct node *node)
{
    const char **const names = reader_allocate(reader, count_of(node), sizeof *names);
    reader->scenario->allowed = names;
    for (int i = 0; i < count_of(node); i++) {
        if (!read_text(reader, item_of(node, i), &names[i])) {
            return false;
        }
        if (!findings_knows(names[i], reader->error)) {
            return located(reader, item_of(node, i));
        }
    }
    return true;
}

bool read_trace(const struct reader *reader, const struct node *node)
{
    struct scenario *const scenario = reader->scenario;
    struct error unused;
    if (node->kind == NODE_TEXT && parse_flag(node->text, &scenario->is_traced, &unused)) {
        return true;
    }
    if (count_of(node) > PROBE_MAX_PINS) {
        return mistake(reader, node, "a trace has at most %d pins", PROBE_MAX_PINS);
    }
    scenario->is_traced = true;
    scenario->traced_count = count_of(node);
    scenario->traced = reader_allocate(reader, count_of(node), sizeof *scenario->traced);
    for (int i = 0; i < count_of(node); i++) {
        struct target *const target = &scenario->traced[i];
        if (!read_pin(reader, item_of(node, i), target)) {
            return false;
        }
        if (!pin_has_level(target->pin)) {
            return mistake(reader, item_of(node, i), "%s is %s, which has no logic level",
                           target->text, pin_description(target->pin));
        }
    }
    return true;
}
