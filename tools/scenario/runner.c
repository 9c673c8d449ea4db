#include "tools/scenario/runner.h"

#include "tools/report/html_evidence.h"
#include "tools/report/trace.h"
#include "tools/scenario/steps.h"

#include <stdlib.h>

#define HEARTBEAT (20 * MILLISECOND)

static void beat(struct alarm *alarm)
{
    struct run *const run = (struct run *)alarm;
    run->options->progress->now = alarm->time;
    alarm->time += HEARTBEAT;
    board_set_alarm(run->session->board, alarm);
}

static void allow_all(struct findings *findings, const char *const *names)
{
    for (; names != NULL && *names != NULL; names++) {
        findings_allow(findings, *names);
    }
}

void run_open(struct run *run, const struct scenario *scenario, const struct run_options *options,
              struct host_memory *memory)
{
    *run = (struct run){.heartbeat = {.time = HEARTBEAT, .ring = beat},
                        .scenario = scenario,
                        .options = options,
                        .session = session_create(&scenario->board, memory),
                        .failure = EXIT_CHECK_FAILED};
    allow_all(run->session->findings, scenario->allowed);
    allow_all(run->session->findings, options->allowed);
    if (options->progress != NULL) {
        board_set_alarm(run->session->board, &run->heartbeat);
    }
    if (options->html != NULL) {
        run->evidence = html_evidence_start(run->session, options->html);
    }
}

bool run_start_trace(struct run *run, const struct scenario *pins)
{
    run->trace =
        trace_start(run->session, run->options->out, pins->traced, pins->traced_count, &run->error);
    return run_needs(run, run->trace != NULL) || run_complain(run, 0);
}

bool run_finish_trace(struct run *run)
{
    const bool was_traced = run->trace != NULL;
    const bool ok = trace_finish(run->trace, &run->error);
    run->trace = NULL;
    if (ok && was_traced) {
        run_log(run, NULL, "saved bus.log, bus.vcd and untouched.txt in %s", run->options->out);
    }
    return run_needs(run, ok) || run_complain(run, 0);
}

bool run_prepare(struct run *run)
{
    const struct scenario *const scenario = run->scenario;
    bool ok = !(scenario->is_traced || run->options->is_traced) || run_start_trace(run, scenario);
    ok = ok && run_step(run, &scenario->inputs);
    for (int i = 0; ok && i < scenario->fault_count; i++) {
        ok = run_step(run, &scenario->faults[i]);
    }
    return ok;
}

bool run_end_driver(struct run *run)
{
    faults_clear(run->session);
    run_tell_findings(run, true);
    return run_finish_trace(run);
}

bool run_steps(struct run *run)
{
    const struct scenario *const scenario = run->scenario;
    bool ok = true;
    run->step_ends = allocate((size_t)scenario->step_count, sizeof *run->step_ends);
    run->steps_start = session_now(run->session);
    while (ok && run->steps_done < scenario->step_count) {
        ok = run_step(run, &scenario->steps[run->steps_done]);
        run->step_ends[run->steps_done++] = session_now(run->session);
        run_tell_findings(run, false);
        if (run->options->progress != NULL) {
            run->options->progress->steps = run->steps_done;
        }
    }
    return ok;
}

enum exit_status run_close(struct run *run, bool ok)
{
    ok = run_judge_findings(run) && ok;
    ok = run_finish_trace(run) && ok;
    html_evidence_finish(run->evidence);
    session_destroy(run->session);
    free(run->step_ends);
    return ok ? EXIT_PASSED : run->failure;
}

enum exit_status scenario_run(const struct scenario *scenario, const struct run_options *options)
{
    struct run run;
    run_open(&run, scenario, options, NULL);
    return run_close(&run, run_prepare(&run) && run_steps(&run));
}
