#include "tools/cli/workers.h"

#include "tools/cli/worker.h"
#include "tools/common/files.h"
#include "tools/common/units.h"

#include <signal.h>
#include <sys/wait.h>
#include <unistd.h>

enum { LOOK_NANOSECONDS = 200000000, QUIET_SECONDS = 1 };

struct pool {
    const struct work_plan *plan;
    struct suite *suite;
    struct worker workers[MAX_WORKERS];
    size_t started;
    size_t finished;
    enum exit_status worst;
    double began;
    bool is_on_terminal;
    bool shows_progress; /* there is a line to wipe */
};

static void wipe_progress(struct pool *pool)
{
    if (pool->shows_progress) {
        (void)fputs("\r\033[K", stderr);
    }
    pool->shows_progress = false;
}

/* Of the scenario that has been running longest. */
static void show_progress(struct pool *pool, const struct worker *oldest)
{
    const struct batch_item *const item = &pool->plan->batch->items[oldest->index];
    const int step = oldest->seen_steps + (oldest->seen_steps < item->scenario.step_count);
    wipe_progress(pool);
    (void)fprintf(stderr, "[%zu of %zu done] %.24s: step %d of %d, at %.0f ms", pool->finished,
                  pool->plan->batch->count, path_file_name(item->path), step,
                  item->scenario.step_count, in_milliseconds(oldest->seen_now));
    pool->shows_progress = true;
}

static void look_at_workers(struct pool *pool)
{
    const struct worker *oldest = NULL;
    for (struct worker *worker = pool->workers; worker < pool->workers + pool->plan->workers;
         worker++) {
        int status = 0;
        if (worker->process != 0 && waitpid(worker->process, &status, WNOHANG) > 0) {
            wipe_progress(pool);
            const enum exit_status verdict = worker_finish(worker, pool->plan, pool->suite, status);
            pool->worst = verdict > pool->worst ? verdict : pool->worst;
            pool->finished++;
        } else if (worker->process != 0) {
            worker_watch(worker, pool->plan);
            oldest = oldest == NULL || worker->index < oldest->index ? worker : oldest;
        }
    }
    if (oldest != NULL && pool->is_on_terminal && wall_seconds() - pool->began > QUIET_SECONDS) {
        show_progress(pool, oldest);
    }
}

static bool start_workers(struct pool *pool, struct error *error)
{
    const struct work_plan *const plan = pool->plan;
    const bool prints_directly = plan->workers == 1 && !plan->keeps_output && !pool->is_on_terminal;
    for (int i = 0; i < plan->workers && pool->started < plan->batch->count; i++) {
        if (pool->workers[i].process != 0) {
            continue;
        }
        if (!worker_start(&pool->workers[i], plan, pool->suite, pool->started, prints_directly,
                          error)) {
            return false;
        }
        pool->started++;
    }
    return true;
}

bool workers_run(const struct work_plan *plan, struct suite *suite, enum exit_status *worst,
                 struct error *error)
{
    struct pool pool = {.plan = plan,
                        .suite = suite,
                        .began = wall_seconds(),
                        .is_on_terminal = isatty(STDERR_FILENO)};
    sigset_t endings;
    (void)sigemptyset(&endings);
    (void)sigaddset(&endings, SIGCHLD);
    (void)sigprocmask(SIG_BLOCK, &endings, NULL);
    /* If the parent left this ignored, there would be no exit status to wait for. */
    (void)signal(SIGCHLD, SIG_DFL);

    bool ok = start_workers(&pool, error);
    while (pool.finished < pool.started) {
        (void)sigtimedwait(&endings, NULL, &(struct timespec){.tv_nsec = LOOK_NANOSECONDS});
        look_at_workers(&pool);
        ok = ok && start_workers(&pool, error);
    }
    *worst = pool.worst;
    return ok;
}
