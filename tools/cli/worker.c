#include "tools/cli/worker.h"

#include "tools/common/streams.h"
#include "tools/common/units.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

enum { HANG_SECONDS = 60, MOST_KEPT_BYTES = 64 << 10 };

double wall_seconds(void)
{
    struct timespec now = {0};
    (void)clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

/* Null on failure. */
static struct progress *share_progress(void)
{
    const int zeros = open("/dev/zero", O_RDWR);
    void *const memory =
        mmap(NULL, sizeof(struct progress), PROT_READ | PROT_WRITE, MAP_SHARED, zeros, 0);
    (void)close(zeros);
    return memory != MAP_FAILED ? memory : NULL; // NOLINT(performance-no-int-to-ptr)
}

/* After SystemC's coroutines AddressSanitizer has lost the stack, and would warn at _exit(). */
__attribute__((no_sanitize_address)) static _Noreturn void
work(const struct worker *worker, const struct work_plan *plan, pid_t parent)
{
    const struct batch_item *const item = &plan->batch->items[worker->index];
    struct run_options options = plan->options;
    options.out = item->out;
    options.html = worker->html;
    options.progress = worker->progress;

    if (prctl(PR_SET_PDEATHSIG, SIGTERM) != 0 || getppid() != parent) {
        _exit(EXIT_BAD_INPUT);
    }
    if (worker->out != NULL) {
        (void)dup2(fileno(worker->out), STDOUT_FILENO);
        (void)dup2(fileno(worker->err), STDERR_FILENO);
    }
    const enum exit_status status = scenario_run(&item->scenario, &options);
    if (fflush(NULL) != 0 || (worker->html != NULL && ferror(worker->html) != 0)) {
        (void)fprintf(stderr, "%s: cannot write its output: %s\n", item->path, strerror(errno));
        _exit(EXIT_BAD_INPUT);
    }
    _exit((int)status);
}

static void release(struct worker *worker)
{
    FILE *const files[] = {worker->out, worker->err, worker->html};
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        if (files[i] != NULL) {
            (void)fclose(files[i]);
        }
    }
    if (worker->progress != NULL) {
        (void)munmap(worker->progress, sizeof *worker->progress);
    }
    *worker = (struct worker){0};
}

bool worker_start(struct worker *worker, const struct work_plan *plan, const struct suite *suite,
                  size_t index, bool prints_directly, struct error *error)
{
    const pid_t parent = getpid();
    *worker = (struct worker){.index = index,
                              .out = prints_directly ? NULL : tmpfile(),
                              .err = prints_directly ? NULL : tmpfile(),
                              .html = suite->html != NULL ? tmpfile() : NULL,
                              .progress = share_progress(),
                              .started = wall_seconds(),
                              .last_sign = wall_seconds()};
    const bool is_ready = (prints_directly || (worker->out != NULL && worker->err != NULL)) &&
                          (suite->html == NULL || worker->html != NULL) && worker->progress != NULL;
    (void)fflush(NULL);
    worker->process = is_ready ? fork() : -1;
    if (worker->process == 0) {
        work(worker, plan, parent);
    }
    if (worker->process < 0) {
        error_set(error, "cannot start %s: %s", plan->batch->items[index].path, strerror(errno));
        release(worker);
    }
    return worker->process > 0;
}

void worker_watch(struct worker *worker, const struct work_plan *plan)
{
    const double now = wall_seconds();
    if (worker->progress->now != worker->seen_now ||
        worker->progress->steps != worker->seen_steps) {
        worker->seen_now = worker->progress->now;
        worker->seen_steps = worker->progress->steps;
        worker->last_sign = now;
    }
    if (plan->timeout > 0 && now - worker->started > plan->timeout) {
        worker->stopped_for = "it has used up its --timeout";
    } else if (plan->timeout == 0 && now - worker->last_sign > HANG_SECONDS) {
        worker->stopped_for = "it hangs: model time has hardly moved in a minute";
    }
    if (worker->stopped_for != NULL) {
        (void)kill(worker->process, SIGKILL);
    }
}

static void tell_of_signal(const struct worker *worker, const char *path, int signal)
{
    FILE *const stream = worker->err != NULL ? worker->err : stderr;
    if (worker->err != NULL) {
        (void)fseek(stream, 0, SEEK_END);
    }
    (void)fprintf(stream, "%s: stopped after %.0f ms of model time", path,
                  in_milliseconds(worker->progress->now));
    if (worker->stopped_for != NULL) {
        (void)fprintf(stream, ", as %s\n", worker->stopped_for);
    } else {
        (void)fprintf(stream, " by a signal: %s\n", strsignal(signal));
    }
}

static void keep_evidence(const struct worker *worker, struct suite *suite, struct result *result)
{
    result->html_start = ftell(suite->html);
    stream_copy(worker->html, suite->html);
    result->html_size = ftell(suite->html) - result->html_start;
}

enum exit_status worker_finish(struct worker *worker, const struct work_plan *plan,
                               struct suite *suite, int status)
{
    static const enum outcome outcomes[] = {OUTCOME_PASSED, OUTCOME_FAILED, OUTCOME_ERROR};
    struct result *const result = &suite->results[worker->index];
    const bool has_ended_well = WIFEXITED(status) && WEXITSTATUS(status) <= EXIT_BAD_INPUT;
    const enum exit_status verdict = has_ended_well ? WEXITSTATUS(status) : EXIT_CHECK_FAILED;

    if (WIFSIGNALED(status)) {
        tell_of_signal(worker, result->path, WTERMSIG(status));
    }
    result->outcome = has_ended_well ? outcomes[verdict] : OUTCOME_ERROR;
    result->seconds = wall_seconds() - worker->started;
    if (worker->out != NULL) {
        stream_copy(worker->out, stdout);
        stream_copy(worker->err, stderr);
    }
    if (plan->keeps_output) {
        result->log = stream_excerpt(worker->out, MOST_KEPT_BYTES);
        result->complaints = stream_excerpt(worker->err, MOST_KEPT_BYTES);
    }
    /* A process that was cut off may have left half a tag. */
    if (worker->html != NULL && has_ended_well) {
        keep_evidence(worker, suite, result);
    }
    printf("%s %s%s%s%s\n", verdict == EXIT_PASSED ? "PASS" : "FAIL", result->path,
           result->name[0] != '\0' ? ": " : "", result->name,
           plan->batch->items[worker->index].scenario.step_count == 0
               ? " (a board: it has no steps)"
               : "");
    (void)fflush(stdout);
    release(worker);
    return verdict;
}
