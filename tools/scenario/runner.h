/* Runs a scenario. It uses up the process's one SystemC bench, so fork first. */
#ifndef TOOLS_SCENARIO_RUNNER_H
#define TOOLS_SCENARIO_RUNNER_H

#include "tools/scenario/scenario.h"

struct run_options {
    const char *out; /* this scenario's own folder */
    bool updates_goldens;
};

/* Logs to standard output, and reports a failure on standard error. */
enum exit_status scenario_run(const struct scenario *scenario, const struct run_options *options);

#endif
