/* Runs each scenario in a process of its own, because SystemC elaborates only once in one. */
#ifndef TOOLS_CLI_WORKERS_H
#define TOOLS_CLI_WORKERS_H

#include "tools/cli/batch.h"

#define MAX_WORKERS 256

struct tally {
    size_t passed;
    size_t failed;
    enum exit_status worst;
};

/* What each scenario prints comes out in one piece. Fails only if no process can be started. */
bool workers_run(const struct batch *batch, int workers, bool updates_goldens, struct tally *tally,
                 struct error *error);

#endif
