/* A program that runs for no longer than vidsim does. */
#ifndef TOOLS_COMMON_CHILD_H
#define TOOLS_COMMON_CHILD_H

#include "tools/common/error.h"

#include <sys/types.h>

struct child {
    pid_t pid;
    pid_t mourner; /* 0 if there is none */
    int lifeline;
    bool has_ended;
    int signal; /* that ended it, or 0 */
    int status; /* as a shell gives it */
};

/* It inherits the descriptors that are not close-on-exec. */
bool child_start(struct child *child, char **words, struct error *error);
/* Leaves a process behind that prints `text` if vidsim ends, however it does, before child_stop().
 */
void child_announce_loss(struct child *child, const char *text);

/*
 * Between these two, a signal that would end vidsim goes to the child, which may then tidy up. Its
 * status is no success after that.
 */
void child_pass_signals(const struct child *child);
void child_keep_signals(struct child *child);

bool child_has_ended(struct child *child);

/* Asks it to end, makes it if it does not, and waits. */
void child_stop(struct child *child);

#endif
