/* Tells of a run's findings, and fails it for them if it is strict. */
#include "tools/scenario/steps.h"

static bool is_strict(const struct run *run)
{
    return run->options->is_strict || run->scenario->is_strict;
}

/* Of the step that was running at that time; 0 if none was. */
static int line_at(const struct run *run, model_time time)
{
    for (int i = 0; time >= run->steps_start && i < run->steps_done; i++) {
        if (run->step_ends[i] >= time) {
            return run->scenario->steps[i].line;
        }
    }
    return 0;
}

static void tell(const struct run *run, const struct finding *finding)
{
    const char *const severity = is_strict(run) ? "error" : "warning";
    struct error text;
    error_set(&text, "%s: ", finding->is_limit ? "limit of the model" : severity);
    finding_describe(finding, &text);
    run_print(run, finding->is_limit ? run->options->log : run->options->complaints,
              line_at(run, finding->time), finding->time, text.text);
}

void run_tell_findings(struct run *run, bool is_final)
{
    struct findings *const findings = run->session->findings;
    findings_update(findings, is_final);
    for (; run->findings_told < findings_count(findings); run->findings_told++) {
        const struct finding *const finding = findings_at(findings, run->findings_told);
        if (!finding->is_allowed) {
            tell(run, finding);
        }
    }
}

bool run_judge_findings(struct run *run)
{
    const struct findings *const findings = run->session->findings;
    size_t offences = 0;
    run_tell_findings(run, true);
    for (size_t i = 0; i < findings_count(findings); i++) {
        const struct finding *const finding = findings_at(findings, i);
        offences += finding_is_offence(finding);
        if (finding_is_offence(finding) && finding->count > 1) {
            run_log(run, NULL, "%s came %ld times; the first was: %s", finding->name,
                    finding->count, finding->access);
        }
    }
    if (offences == 0 || !is_strict(run)) {
        return true;
    }
    error_set(&run->error,
              "this run is strict, and has %zu finding%s against the datasheet; 'allow' or --allow "
              "lets one pass by its name",
              offences, offences > 1 ? "s" : "");
    return run_complain(run, 0);
}
