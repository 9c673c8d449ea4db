/* What stands behind the library's handle. */
#ifndef TOOLS_LIBRARY_BOARD_H
#define TOOLS_LIBRARY_BOARD_H

#include "tools/scenario/steps.h"
#include "vidsim/vidsim.h"

struct watcher {
    void (*changed)(void *user, int level, int64_t time);
    void *user;
    int level;
};

struct pin_change {
    int watcher;
    int level;
    model_time time;
};

/* Changes wait in a queue, as a callback may use the board and so cannot run inside a model. */
struct watch_list {
    struct probe probe;
    struct watcher watchers[PROBE_MAX_PINS];
    struct pin_change *changes;
    size_t first;
    size_t count;
    size_t room;
    bool is_calling;
};

struct listener {
    struct output_sink sink;
    struct board_pin pin;
    void (*take)(void *user, const void *data, size_t count, int64_t first, int64_t hz);
    void *user;
    struct listener *next;
};

struct dma_callback {
    struct host_memory port;
    int (*burst)(void *user, uint32_t address, uint8_t *bytes, size_t count, int is_write);
    void *user;
    struct vidsim_board *board;
    bool is_calling;
};

/* Text that has been read in the words of a scenario. */
struct request {
    struct scenario scenario;
    struct request *next; /* of those that the board keeps */
};

struct vidsim_board {
    struct scenario scenario;
    struct run_options options;
    struct run run;
    char *out;
    struct entry *entry; /* of the call that is under way, or null */
    bool is_lost;        /* memory ran out in the middle of something */

    struct request *kept; /* the board refers to what is in these */
    struct watch_list watched;
    struct listener *listeners;
    struct ram mapped;
    bool has_mapped;
    struct dma_callback dma;
};

static inline struct session *session_of(const struct vidsim_board *board)
{
    return board->run.session;
}

void pins_free(struct vidsim_board *board);

#endif
