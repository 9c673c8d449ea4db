/* Runs each scenario in a process of its own, because SystemC elaborates only once in one. */
#ifndef TOOLS_CLI_WORKERS_H
#define TOOLS_CLI_WORKERS_H

#include "tools/cli/batch.h"
#include "tools/report/suite_report.h"
#include "tools/scenario/runner.h"

#define MAX_WORKERS 256

struct work_plan {
    const struct batch *batch;
    struct run_options options;
    int workers;
    double timeout; /* in seconds of the wall clock, for each scenario; 0 if there is none */
    bool keeps_output;
};

/*
 * Fills in a result for each of the batch, and raises `worst` to the highest exit status. What each
 * scenario prints comes out in one piece. Fails only if no process can be started.
 */
bool workers_run(const struct work_plan *plan, struct suite *suite, enum exit_status *worst,
                 struct error *error);

#endif
