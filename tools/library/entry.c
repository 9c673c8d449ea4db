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
    return board->entry != NULL ? refuse(EBUSY, "this board is in the middle of another call") : 0;
}

void entry_resume(struct entry *entry)
{
    entry->outer_escape = escape_without_memory(&entry->escape);
    entry->outer_locale = uselocale(entry->plain_locale);
}

void entry_suspend(const struct entry *entry)
{
    (void)uselocale(entry->outer_locale);
    (void)escape_without_memory(entry->outer_escape);
}

void entry_begin(struct entry *entry, struct vidsim_board *board)
{
    entry->board = board;
    /* In the caller's locale 0.5 might be written 0,5. */
    entry->plain_locale = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    entry_resume(entry);
    if (board != NULL) {
        entry->outer = board->entry;
        board->entry = entry;
    }
}

int entry_end(struct entry *entry, int result)
{
    if (entry->board != NULL) {
        entry->board->entry = entry->outer;
    }
    entry_suspend(entry);
    if (entry->plain_locale != (locale_t)0) {
        freelocale(entry->plain_locale);
    }
    return result;
}

int entry_end_without_memory(struct entry *entry)
{
    if (entry->board != NULL) {
        entry->board->is_lost = true;
    }
    return entry_end(entry, refuse(ENOMEM, "out of memory"));
}
