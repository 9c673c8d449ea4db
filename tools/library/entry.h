/* The way into the library and out again: errors, re-entry, locale and lack of memory. */
#ifndef TOOLS_LIBRARY_ENTRY_H
#define TOOLS_LIBRARY_ENTRY_H

#include "tools/library/board.h"

#include <errno.h>
#include <locale.h>
#include <setjmp.h>

struct entry {
    jmp_buf escape;
    jmp_buf *outer_escape;
    locale_t plain_locale;
    locale_t outer_locale;
    struct vidsim_board *board;
    struct entry *outer; /* on the same board */
};

/* This thread's. */
struct error *last_error(void) __attribute__((returns_nonnull));

/* Sets this thread's error and gives -code, for `return`. */
#define refuse(code, ...) (error_set(last_error(), __VA_ARGS__), -(code))

/* 0 if the board can take a call. */
int entry_check(const struct vidsim_board *board);

void entry_begin(struct entry *entry, struct vidsim_board *board);
int entry_end(struct entry *entry, int result);
int entry_end_without_memory(struct entry *entry);

/* Gives the thread back its own locale and way out while the caller's code runs. */
void entry_suspend(const struct entry *entry);
void entry_resume(struct entry *entry);

/* The whole body of a function: it returns the int that `work` gives. `board` may be null. */
#define RETURN_GUARDED(board, work)                                                                \
    struct entry entry;                                                                            \
    entry_begin(&entry, board);                                                                    \
    if (setjmp(entry.escape) != 0) {                                                               \
        return entry_end_without_memory(&entry);                                                   \
    }                                                                                              \
    return entry_end(&entry, work)

/* The same for work on a board, which is checked first. */
#define RETURN_ON_BOARD(board, work)                                                               \
    const int refusal = entry_check(board);                                                        \
    if (refusal != 0) {                                                                            \
        return refusal;                                                                            \
    }                                                                                              \
    RETURN_GUARDED(board, work)

/* The same for work that changes nothing, and so may come from the function that takes DMA. */
#define RETURN_ON_LOOK(board, work)                                                                \
    const int refusal = (board) != NULL && (board)->dma.is_calling ? 0 : entry_check(board);       \
    if (refusal != 0) {                                                                            \
        return refusal;                                                                            \
    }                                                                                              \
    RETURN_GUARDED(board, work)

/* Keeps a function's variables out of reach of its caller's setjmp(). */
#define GUARDED __attribute__((noinline))

#endif
