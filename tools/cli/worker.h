/* The process that runs one scenario, as its parent sees it. */
#ifndef TOOLS_CLI_WORKER_H
#define TOOLS_CLI_WORKER_H

#include "tools/cli/workers.h"

#include <sys/types.h>

struct worker {
    pid_t process; /* 0 while it is idle */
    size_t index;  /* in the batch */
    FILE *out;     /* temporary files; the first two are null if it prints directly */
    FILE *err;
    FILE *html;
    struct progress *progress; /* shared with the process */

    double started;
    double last_sign; /* of life */
    model_time seen_now;
    int seen_steps;
    const char *stopped_for; /* null unless the parent has killed it */
};

/* Of the wall clock, from any fixed moment. */
double wall_seconds(void);

bool worker_start(struct worker *worker, const struct work_plan *plan, const struct suite *suite,
                  size_t index, bool prints_directly, struct error *error);

/* Kills a worker that hangs or is out of time. */
void worker_watch(struct worker *worker, const struct work_plan *plan);

/* Takes the status from waitpid(), prints the verdict, and leaves the worker idle. */
enum exit_status worker_finish(struct worker *worker, const struct work_plan *plan,
                               struct suite *suite, int status);

#endif
