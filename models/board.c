#include "models/board_core.h"

#include "cpu/cpu.h"
#include "cpu/team.h"
#include "models/cable.h"

#include <stdlib.h>
#include <string.h>

enum { SETTLE_ROUNDS = 8 };

static bool is_logic(const struct input *input)
{
    return input->to.pin->kind == PIN_LOGIC_IN || input->to.pin->kind == PIN_LOGIC_IO;
}

static void drive(struct board_pin to, int level)
{
    const bool was_in_reset = to.chip->in_reset;
    to.chip->type->drive(to.chip, to.pin, level);
    if (to.chip->in_reset != was_in_reset) {
        to.chip->i2c.was_reset = true;
        tell_after_reset_edge(to.chip->surroundings->observers, to.chip);
    }
}

static void remove_input(struct board *board, int index)
{
    struct input *const input = &board->inputs[index];
    if (is_logic(input)) {
        drive(input->to, LEVEL_Z);
    } else {
        input->to.chip->type->connect(input->to.chip, input->to.pin, (struct connection){0});
    }
    cable_destroy(input->cable);
    board->input_count--;
    memmove(input, input + 1, (size_t)(board->input_count - index) * sizeof *input);
}

/* Negative if nothing feeds the pin. */
static int find_input(const struct board *board, struct board_pin to)
{
    for (int i = 0; i < board->input_count; i++) {
        if (board_pins_are_same(board->inputs[i].to, to)) {
            return i;
        }
    }
    return -1;
}

bool board_has_input(const struct board *board, struct board_pin pin)
{
    return find_input(board, pin) >= 0;
}

static void unplug(struct board *board, struct board_pin to)
{
    const int index = find_input(board, to);
    if (index >= 0) {
        remove_input(board, index);
    }
}

struct board *board_create(void)
{
    return calloc(1, sizeof(struct board));
}

void board_destroy(struct board *board)
{
    if (board == NULL) {
        return;
    }
    for (int i = 0; i < board->input_count; i++) {
        cable_destroy(board->inputs[i].cable);
    }
    for (int i = 0; i < board->shared.chips.count; i++) {
        free(board->shared.chips.at[i]->allocation);
    }
    team_destroy(board->shared.team);
    free(board);
}

bool board_set_threads(struct board *board, int threads)
{
    struct team *const team = threads != 1 ? team_create(threads) : NULL;
    if (team == NULL && threads != 1) {
        return false;
    }
    team_destroy(board->shared.team);
    board->shared.team = team;
    return true;
}

/* aligned_alloc() does not clear, and clearing by hand would touch megabytes that are never used.
 */
static struct chip *allocate_chip(size_t size)
{
    char *const allocation = calloc(1, size + CPU_ALIGNMENT - 1);
    if (allocation == NULL) {
        return NULL;
    }
    struct chip *const chip = (struct chip *)(allocation + -(uintptr_t)allocation % CPU_ALIGNMENT);
    chip->allocation = allocation;
    return chip;
}

struct chip *board_add_chip(struct board *board, const struct chip_type *type, uint8_t address,
                            int64_t xti_hz)
{
    struct chip *const chip =
        board->shared.chips.count < BOARD_MAX_CHIPS ? allocate_chip(type->size) : NULL;
    if (chip != NULL) {
        chip->type = type;
        chip->surroundings = &board->shared;
        chip->now = board->now;
        chip->i2c.address = address;
        chip->pci_device = board->shared.chips.count;
        type->init(chip, xti_hz);
        board->shared.chips.at[board->shared.chips.count++] = chip;
    }
    return chip;
}

void board_remove_chip(struct board *board, struct chip *chip)
{
    for (int i = board->input_count - 1; i >= 0; i--) {
        if (board->inputs[i].to.chip == chip || board->inputs[i].from.chip == chip) {
            remove_input(board, i);
        }
    }
    int kept = 0;
    for (int i = 0; i < board->shared.chips.count; i++) {
        if (board->shared.chips.at[i] != chip) {
            board->shared.chips.at[kept++] = board->shared.chips.at[i];
        }
    }
    board->shared.chips.count = kept;
    free(chip->allocation);
}

model_time board_now(const struct board *board)
{
    return board->now;
}

static int driven_level(struct board_pin pin)
{
    return pin.chip->type->level(pin.chip, pin.pin);
}

int board_level(const struct board *board, struct board_pin pin)
{
    const int level = driven_level(pin);
    const int index = level == LEVEL_Z ? find_input(board, pin) : -1;
    return index >= 0 ? board->inputs[index].level : level;
}

static bool pass_levels_on(struct board *board)
{
    bool changed = false;
    for (int i = 0; i < board->input_count; i++) {
        struct input *const input = &board->inputs[i];
        if (!is_logic(input) || input->from.chip == NULL) {
            continue;
        }
        const int level = board_level(board, input->from);
        if (level != input->level) {
            input->level = level;
            drive(input->to, level);
            changed = true;
        }
    }
    return changed;
}

static void update_probe(const struct board *board, struct probe *probe, bool always)
{
    bool changed = always;
    for (int i = 0; i < probe->count; i++) {
        const int level = board_level(board, probe->pins[i]);
        changed = changed || level != probe->levels[i];
        probe->levels[i] = level;
    }
    if (changed) {
        probe->report(probe, board->now);
    }
}

/* A ring of wires that would oscillate is left as it stands after a few rounds. */
void board_settle(struct board *board)
{
    for (int round = 0; round < SETTLE_ROUNDS && pass_levels_on(board); round++) {
    }
    for (struct probe *probe = board->probes; probe != NULL; probe = probe->next) {
        update_probe(board, probe, false);
    }
}

static model_time still_until(struct board_pin pin)
{
    return pin.chip->type->still_until(pin.chip, pin.pin);
}

static model_time master_due(const struct chip *chip)
{
    return chip->type->master_due != NULL ? chip->type->master_due(chip) : NEVER;
}

/* Chips run apart until one of them might affect another, or change a watched pin. */
model_time board_next_event(const struct board *board, model_time limit)
{
    for (int i = 0; i < board->input_count; i++) {
        const struct input *const input = &board->inputs[i];
        if (!is_logic(input)) {
            limit = earlier(limit, (board->now / CHIP_MAX_SKEW + 1) * CHIP_MAX_SKEW);
        } else if (input->from.chip != NULL) {
            limit = earlier(limit, still_until(input->from));
        }
    }
    for (int i = 0; i < board->shared.chips.count; i++) {
        const struct chip *const chip = board->shared.chips.at[i];
        limit = earlier(limit, master_due(chip));
        if (board->stops_at_bursts && chip->type->pci != NULL) {
            limit = earlier(limit, chip->type->pci->next_burst(chip));
        }
    }
    for (const struct probe *probe = board->probes; probe != NULL; probe = probe->next) {
        for (int i = 0; i < probe->count; i++) {
            limit = earlier(limit, still_until(probe->pins[i]));
        }
    }
    limit = earlier(limit, board->alarms != NULL ? board->alarms->time : NEVER);
    return limit > board->now ? limit : board->now + 1;
}

static void ring_alarms(struct board *board)
{
    while (board->alarms != NULL && board->alarms->time <= board->now) {
        struct alarm *const alarm = board->alarms;
        board->alarms = alarm->next;
        alarm->ring(alarm);
    }
}

void board_set_alarm(struct board *board, struct alarm *alarm)
{
    struct alarm **place = &board->alarms;
    while (*place != NULL && (*place)->time <= alarm->time) {
        place = &(*place)->next;
    }
    alarm->next = *place;
    *place = alarm;
    ring_alarms(board);
}

void board_advance(struct board *board, model_time time)
{
    const struct chip_list *const chips = &board->shared.chips;
    while (board->now < time) {
        board->now = board_next_event(board, time);
        for (int i = 0; i < chips->count; i++) {
            chips->at[i]->type->advance(chips->at[i], board->now);
            chips->at[i]->now = board->now;
        }
        for (int i = 0; i < chips->count; i++) {
            if (master_due(chips->at[i]) <= board->now) {
                chips->at[i]->type->master_step(chips->at[i]);
            }
        }
        board_settle(board);
        ring_alarms(board);
    }
}

bool board_can_wire(enum pin_kind from, enum pin_kind to)
{
    switch (to) {
    case PIN_VIDEO_IN:
        return from == PIN_VIDEO_OUT;
    case PIN_AUDIO_IN:
        return from == PIN_AUDIO_OUT;
    case PIN_PORT_IN:
    case PIN_BUS_IN:
        return from == PIN_PORT_OUT;
    case PIN_LINK_IN:
        return from == PIN_LINK_OUT;
    case PIN_LOGIC_IN:
    case PIN_LOGIC_IO:
        return from == PIN_LOGIC_OUT || from == PIN_LOGIC_IO;
    default:
        return false;
    }
}

static struct input *add_input(struct board *board, struct board_pin to)
{
    unplug(board, to);
    if (board->input_count == MAX_INPUTS) {
        return NULL;
    }
    struct input *const input = &board->inputs[board->input_count++];
    *input = (struct input){.to = to, .level = LEVEL_Z};
    return input;
}

bool board_wire(struct board *board, struct board_pin from, struct board_pin to)
{
    struct input *const input = add_input(board, to);
    if (input == NULL) {
        return false;
    }
    input->from = from;
    if (to.pin->kind == PIN_LINK_IN) {
        to.chip->type->connect(to.chip, to.pin, (struct connection){.link = from.chip});
    } else if (!is_logic(input)) {
        input->cable = cable_create(from.chip, from.pin);
        if (input->cable == NULL) {
            unplug(board, to);
            return false;
        }
        to.chip->type->connect(to.chip, to.pin, cable_connection(input->cable));
    }
    board_settle(board);
    return true;
}

void board_connect(struct board *board, struct board_pin to, struct connection connection)
{
    unplug(board, to);
    if (!is_logic(&(struct input){.to = to})) {
        to.chip->type->connect(to.chip, to.pin, connection);
    }
    board_settle(board);
}

void board_drive(struct board *board, struct board_pin to, int level)
{
    tell_before_drive(board->shared.observers);
    const int index = find_input(board, to);
    struct input *const input = index >= 0 ? &board->inputs[index] : add_input(board, to);
    if (input != NULL) {
        *input = (struct input){.to = to, .level = level};
    }
    drive(to, level);
    board_settle(board);
}

void board_add_probe(struct board *board, struct probe *probe)
{
    probe->next = board->probes;
    board->probes = probe;
    update_probe(board, probe, true);
}

void board_remove_probe(struct board *board, const struct probe *probe)
{
    struct probe **place = &board->probes;
    while (*place != probe) {
        place = &(*place)->next;
    }
    *place = probe->next;
}
