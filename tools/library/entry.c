#include "tools/library/entry.h"

struct error *last_error(void)
{
    static _Thread_local struct error error;
    return &error;
}

const char *vidsim_error(void)
{
    return last_error()->text;
}

const char *vidsim_version(void)
{
    return VIDSIM_VERSION;
}

int entry_check(const struct vidsim_board *board)
{
    if (board == NULL) {
        return refuse(EINVAL, "the board is null");
    }
    if (board->is_lost) {
        return refuse(ENOMEM, "this board has run out of memory, and can only be closed");
    }
    return board->is_busy ? refuse(EBUSY, "this board is in the middle of another call") : 0;
}

void entry_begin(struct entry *entry, struct vidsim_board *board)
{
    entry->board = board;
    entry->outer_escape = escape_without_memory(&entry->escape);
    /* In the caller's locale 0.5 might be written 0,5. */
    entry->plain_locale = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    entry->outer_locale = uselocale(entry->plain_locale);
    if (board != NULL) {
        board->is_busy = true;
    }
}

int entry_end(struct entry *entry, int result)
{
    if (entry->board != NULL) {
        entry->board->is_busy = false;
    }
    (void)uselocale(entry->outer_locale);
    if (entry->plain_locale != (locale_t)0) {
        freelocale(entry->plain_locale);
    }
    (void)escape_without_memory(entry->outer_escape);
    return result;
}

int entry_end_without_memory(struct entry *entry)
{
    if (entry->board != NULL) {
        entry->board->is_lost = true;
    }
    return entry_end(entry, refuse(ENOMEM, "out of memory"));
}
