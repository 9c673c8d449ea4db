#include "tools/cli/workers.h"

#include "tools/scenario/runner.h"

#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

struct worker {
    pid_t process; /* 0 while it is idle */
    const struct batch_item *item;
    FILE *out; /* both null if it prints directly */
    FILE *err;
};

static void pass_on(FILE *from, FILE *to)
{
    if (from != NULL) {
        rewind(from);
        for (int c = getc(from); c != EOF; c = getc(from)) {
            (void)putc(c, to);
        }
        (void)fclose(from);
        (void)fflush(to);
    }
}

static _Noreturn void work(const struct worker *worker, bool updates_goldens)
{
    if (worker->out != NULL && worker->err != NULL) {
        (void)dup2(fileno(worker->out), STDOUT_FILENO);
        (void)dup2(fileno(worker->err), STDERR_FILENO);
    }
    const struct run_options options = {worker->item->out, updates_goldens};
    const enum exit_status status = scenario_run(&worker->item->scenario, &options);
    (void)fflush(stdout);
    _exit((int)status);
}

static bool start(struct worker *worker, const struct batch_item *item, bool is_alone,
                  bool updates_goldens, struct error *error)
{
    *worker = (struct worker){
        .item = item, .out = is_alone ? NULL : tmpfile(), .err = is_alone ? NULL : tmpfile()};
    (void)fflush(stdout);
    const pid_t process = fork();
    if (process == 0) {
        work(worker, updates_goldens);
    }
    worker->process = process > 0 ? process : 0;
    return process > 0 || fail(error, "cannot start %s: %s", item->path, strerror(errno));
}

static void report(struct worker *worker, int result, struct tally *tally)
{
    const struct scenario *const scenario = &worker->item->scenario;
    enum exit_status status = EXIT_CHECK_FAILED;
    pass_on(worker->out, stdout);
    pass_on(worker->err, stderr);
    if (WIFSIGNALED(result)) {
        (void)fprintf(stderr, "%s: stopped by a signal: %s\n", worker->item->path,
                      strsignal(WTERMSIG(result)));
    } else if (WEXITSTATUS(result) <= EXIT_BAD_INPUT) {
        status = (enum exit_status)WEXITSTATUS(result);
    }
    printf("%s %s%s%s%s\n", status == EXIT_PASSED ? "PASS" : "FAIL", worker->item->path,
           scenario->name[0] != '\0' ? ": " : "", scenario->name,
           scenario->step_count == 0 ? " (a board: it has no steps)" : "");
    (void)fflush(stdout);
    tally->passed += status == EXIT_PASSED;
    tally->failed += status != EXIT_PASSED;
    tally->worst = status > tally->worst ? status : tally->worst;
    worker->process = 0;
}

/* Returns the worker that has become idle, or null if none was busy. */
static struct worker *wait_for_one(struct worker *pool, struct tally *tally)
{
    int result = 0;
    for (pid_t process = wait(&result); process > 0 || errno == EINTR; process = wait(&result)) {
        for (int i = 0; i < MAX_WORKERS; i++) {
            if (pool[i].item != NULL && pool[i].process == process) {
                report(&pool[i], result, tally);
                return &pool[i];
            }
        }
    }
    return NULL;
}

bool workers_run(const struct batch *batch, int workers, bool updates_goldens, struct tally *tally,
                 struct error *error)
{
    struct worker pool[MAX_WORKERS] = {0};
    bool ok = true;
    *tally = (struct tally){0};
    /* If the parent left this ignored, there would be no exit status to wait for. */
    (void)signal(SIGCHLD, SIG_DFL);
    for (size_t i = 0; ok && i < batch->count; i++) {
        struct worker *const worker = i < (size_t)workers ? &pool[i] : wait_for_one(pool, tally);
        ok =
            worker != NULL && start(worker, &batch->items[i], workers == 1, updates_goldens, error);
    }
    while (wait_for_one(pool, tally) != NULL) {
    }
    return ok;
}
