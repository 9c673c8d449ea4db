/* Runs a scenario. It uses up the process's one SystemC bench, so fork first. */
#ifndef TOOLS_SCENARIO_RUNNER_H
#define TOOLS_SCENARIO_RUNNER_H

#include "tools/scenario/scenario.h"
#include "tools/session/session.h"

#include <stdio.h>

/* How far a run has come, for another process to read. */
struct progress {
    _Atomic model_time now;
    _Atomic int steps;
};

/* Each pointer but `out` may be null. */
struct run_options {
    const char *out;      /* this scenario's own folder */
    const char *out_root; /* the start of `out` that the user chose */
    bool updates_goldens;
    FILE *ledger; /* of the goldens that have been updated */
    bool is_strict;
    bool is_traced;
    const char *const *allowed; /* names of findings, ending with a null */
    FILE *log;
    FILE *complaints; /* failures, and findings against the driver */
    FILE *html;       /* gets this run's part of a report */
    struct progress *progress;
};

struct run {
    struct alarm heartbeat; /* first, so that it can cast back */
    const struct scenario *scenario;
    const struct run_options *options;
    struct session *session;
    struct error error;
    enum exit_status failure; /* what it means if the step fails */

    struct trace *trace;
    struct html_evidence *evidence;
    size_t findings_told;
    model_time *step_ends; /* of the steps that have run; null before the first */
    int steps_done;
    model_time steps_start;
};

enum exit_status scenario_run(const struct scenario *scenario, const struct run_options *options);

/*
 * The parts of that, for a command that lets a driver of its own run before the steps. `memory` is
 * as for session_create(). Whatever the others give, end with run_close().
 */
void run_open(struct run *run, const struct scenario *scenario, const struct run_options *options,
              struct host_memory *memory);
bool run_prepare(struct run *run);

/* Ends the faults and the trace, as what follows is not the driver's doing. */
bool run_end_driver(struct run *run);
bool run_steps(struct run *run);
enum exit_status run_close(struct run *run, bool ok);

/* Prints the findings that are new. */
void run_tell_findings(struct run *run, bool is_final);

#endif
