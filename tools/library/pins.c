/* Pins, those who watch them, and the passing of time that calls them. */
#include "tools/library/request.h"

#include <stdlib.h>

static int find_level_pin(const struct vidsim_board *board, const char *name, struct board_pin *pin)
{
    struct target target = {0};
    if (find_pin(board, name, &target) != 0) {
        return -EINVAL;
    }
    *pin = session_pin(session_of(board), &target);
    return pin_has_level(target.pin) ? 0
                                     : refuse(EINVAL, "%s is %s, which has no logic level", name,
                                              pin_description(target.pin));
}

GUARDED static int get_pin(struct vidsim_board *board, const char *name, int *level)
{
    struct board_pin pin = {0};
    if (level == NULL) {
        return refuse(EINVAL, "the place for the level is null");
    }
    const int result = find_level_pin(board, name, &pin);
    *level = result == 0 ? board_level(session_of(board)->board, pin) : VIDSIM_Z;
    return result;
}

int vidsim_get_pin(struct vidsim_board *board, const char *pin, int *level)
{
    RETURN_ON_BOARD(board, get_pin(board, pin, level));
}

GUARDED static int set_pin(struct vidsim_board *board, const char *name, int level)
{
    struct plug plug = {.source = {.kind = SOURCE_LEVEL, .level = level}};
    if (find_pin(board, name, &plug.to) != 0) {
        return -EINVAL;
    }
    if (plug.to.pin->kind != PIN_LOGIC_IN && plug.to.pin->kind != PIN_LOGIC_IO) {
        return refuse(EINVAL, "%s is %s, which cannot be set", name, pin_description(plug.to.pin));
    }
    if (level != 0 && level != 1 && level != VIDSIM_Z) {
        return refuse(EINVAL, "a level is 0, 1 or VIDSIM_Z, not %d", level);
    }
    return session_plug(session_of(board), &plug, last_error()) ? 0 : -EINVAL;
}

int vidsim_set_pin(struct vidsim_board *board, const char *pin, int level)
{
    RETURN_ON_BOARD(board, set_pin(board, pin, level));
}

static void queue_changes(struct probe *probe, model_time time)
{
    struct watch_list *const list = (struct watch_list *)probe;
    for (int i = 0; i < probe->count; i++) {
        if (probe->levels[i] == list->watchers[i].level) {
            continue;
        }
        if (list->count == list->room) {
            list->changes = reallocate(list->changes, 2 * list->room + 1, sizeof *list->changes);
            list->room = 2 * list->room + 1;
        }
        list->watchers[i].level = probe->levels[i];
        list->changes[list->count++] = (struct pin_change){i, probe->levels[i], time};
    }
}

/* The last watcher takes its place. */
static void remove_watcher(struct watch_list *list, int index)
{
    const int last = --list->probe.count;
    size_t kept = list->first;
    list->probe.pins[index] = list->probe.pins[last];
    list->probe.levels[index] = list->probe.levels[last];
    list->watchers[index] = list->watchers[last];
    for (size_t i = list->first; i < list->count; i++) {
        struct pin_change change = list->changes[i];
        if (change.watcher != index) {
            change.watcher = change.watcher == last ? index : change.watcher;
            list->changes[kept++] = change;
        }
    }
    list->count = kept;
}

GUARDED static int watch(struct vidsim_board *board, const char *name, struct watcher watcher)
{
    struct watch_list *const list = &board->watched;
    struct probe *const probe = &list->probe;
    struct board_pin pin = {0};
    if (find_level_pin(board, name, &pin) != 0) {
        return -EINVAL;
    }
    if (probe->report == NULL) {
        probe->report = queue_changes;
        board_add_probe(session_of(board)->board, probe);
    }
    for (int i = probe->count - 1; i >= 0; i--) {
        if (board_pins_are_same(probe->pins[i], pin)) {
            remove_watcher(list, i);
        }
    }
    if (watcher.changed == NULL) {
        return 0;
    }
    if (probe->count == PROBE_MAX_PINS) {
        return refuse(ENOSPC, "at most %d pins can be watched", PROBE_MAX_PINS);
    }
    watcher.level = board_level(session_of(board)->board, pin);
    probe->pins[probe->count] = pin;
    probe->levels[probe->count] = watcher.level;
    list->watchers[probe->count++] = watcher;
    return 0;
}

int vidsim_watch(struct vidsim_board *board, const char *pin,
                 void (*changed)(void *user, int level, int64_t time), void *user)
{
    RETURN_ON_BOARD(board, watch(board, pin, (struct watcher){changed, user, 0}));
}

static bool has_changes(const struct watch_list *list)
{
    return list->first < list->count;
}

int64_t vidsim_next_change(const struct vidsim_board *board)
{
    if (board == NULL) {
        return INT64_MAX;
    }
    return has_changes(&board->watched) ? vidsim_now(board)
                                        : board_next_event(session_of(board)->board, NEVER);
}

/* Stops early for a change that a watcher can be told of. */
GUARDED static int run_to_change(struct vidsim_board *board, model_time end)
{
    struct board *const models = session_of(board)->board;
    while (board_now(models) < end &&
           (board->watched.is_calling || !has_changes(&board->watched))) {
        board_advance(models, board_next_event(models, end));
    }
    return 0;
}

static int try_to_run(struct vidsim_board *board, model_time end)
{
    RETURN_GUARDED(board, run_to_change(board, end));
}

/* What a callback's own calls change waits for the next round, so that a storm lets time end. */
static void call_watchers(struct watch_list *list, model_time now)
{
    if (list->is_calling) {
        return;
    }
    list->is_calling = true;
    while (has_changes(list) && list->changes[list->first].time <= now) {
        const struct pin_change change = list->changes[list->first++];
        const struct watcher watcher = list->watchers[change.watcher];
        watcher.changed(watcher.user, change.level, change.time);
    }
    if (!has_changes(list)) {
        list->first = 0;
        list->count = 0;
    }
    list->is_calling = false;
}

int vidsim_advance(struct vidsim_board *board, int64_t duration)
{
    int result = entry_check(board);
    if (result != 0) {
        return result;
    }
    if (duration < 0) {
        return refuse(EINVAL, "time cannot go back");
    }
    if (!session_has_time(session_of(board), duration, last_error())) {
        return -EINVAL;
    }
    const model_time end = vidsim_now(board) + duration;
    do {
        result = try_to_run(board, end);
        call_watchers(&board->watched, vidsim_now(board));
        result = result != 0 ? result : entry_check(board);
    } while (result == 0 && vidsim_now(board) < end);
    return result;
}

static void hand_over(struct output_sink *sink, const struct output_block *block)
{
    const struct listener *const listener = (const struct listener *)sink;
    listener->take(listener->user, block->data, (size_t)block->count, block->first, block->rate_hz);
}

static void remove_listener(struct listener **place, struct board_pin pin)
{
    while (*place != NULL && !board_pins_are_same((*place)->pin, pin)) {
        place = &(*place)->next;
    }
    struct listener *const listener = *place;
    if (listener != NULL) {
        *place = listener->next;
        chip_detach(pin.chip, pin.pin, &listener->sink);
        free(listener);
    }
}

GUARDED static int listen_to(struct vidsim_board *board, const char *name, struct listener given)
{
    struct target target = {0};
    if (find_pin(board, name, &target) != 0) {
        return -EINVAL;
    }
    const enum pin_kind kind = target.pin->kind;
    if (kind != PIN_PORT_OUT && kind != PIN_VIDEO_OUT && kind != PIN_AUDIO_OUT &&
        kind != PIN_SERIAL_OUT) {
        return refuse(EINVAL, "%s is %s, not a port, an analog output or SDO", name,
                      pin_description(target.pin));
    }
    given.pin = session_pin(session_of(board), &target);
    remove_listener(&board->listeners, given.pin);
    if (given.take != NULL) {
        struct listener *const listener = allocate(1, sizeof *listener);
        *listener = given;
        listener->next = board->listeners;
        board->listeners = listener;
        chip_attach(given.pin.chip, given.pin.pin, &listener->sink);
    }
    return 0;
}

int vidsim_listen(struct vidsim_board *board, const char *output,
                  void (*take)(void *user, const void *data, size_t count, int64_t first,
                               int64_t hz),
                  void *user)
{
    const struct listener listener = {.sink.write = hand_over, .take = take, .user = user};
    RETURN_ON_BOARD(board, listen_to(board, output, listener));
}

void pins_free(struct vidsim_board *board)
{
    while (board->listeners != NULL) {
        struct listener *const next = board->listeners->next;
        free(board->listeners);
        board->listeners = next;
    }
    free(board->watched.changes);
}
