#include "cpu/team.h"

#include <pthread.h>
#include <sched.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>

/* Rounds tend to follow each other sooner than a sleeping thread could wake. */
enum { LOOKS_BEFORE_SLEEP = 200 };

struct member {
    struct team *team;
    pthread_t thread;
    int number; /* the caller is 0 */
};

struct team {
    int size;
    int started;
    struct member members[TEAM_MAX_THREADS];

    /* All below changes under the lock. The atomics are also watched without it. */
    pthread_mutex_t lock;
    pthread_cond_t has_work;
    pthread_cond_t has_finished;
    void (*job)(void *context, int index);
    void *context;
    int count;
    _Atomic uint64_t waiting; /* a bit for each job that nobody has taken */
    _Atomic uint64_t unfinished;
    bool is_closing;
};

/* A member keeps to its own share while that lasts, so that a job finds its data in the cache. */
static int choose_job(const struct team *team, int member)
{
    const uint64_t waiting = team->waiting;
    for (int index = member * team->count / team->size;
         index < (member + 1) * team->count / team->size; index++) {
        if ((waiting >> index & 1) != 0) {
            return index;
        }
    }
    return 63 - __builtin_clzll(waiting);
}

/* It is called with the lock held, and lets go of it during each job. */
static void take_jobs(struct team *team, int member)
{
    while (team->waiting != 0) {
        const int index = choose_job(team, member);
        team->waiting &= ~(1ULL << index);
        (void)pthread_mutex_unlock(&team->lock);
        team->job(team->context, index);
        (void)pthread_mutex_lock(&team->lock);
        team->unfinished &= ~(1ULL << index);
        if (team->unfinished == 0) {
            (void)pthread_cond_signal(&team->has_finished);
        }
    }
}

/* Lets go of the lock for a short while, or until `jobs` has some or has none. */
static void watch(struct team *team, const _Atomic uint64_t *jobs, bool until_some)
{
    (void)pthread_mutex_unlock(&team->lock);
    for (int look = 0; look < LOOKS_BEFORE_SLEEP && (*jobs != 0) != until_some; look++) {
        (void)sched_yield();
    }
    (void)pthread_mutex_lock(&team->lock);
}

static void *serve(void *argument)
{
    const struct member *const member = argument;
    struct team *const team = member->team;
    (void)pthread_mutex_lock(&team->lock);
    while (!team->is_closing) {
        take_jobs(team, member->number);
        watch(team, &team->waiting, true);
        while (team->waiting == 0 && !team->is_closing) {
            (void)pthread_cond_wait(&team->has_work, &team->lock);
        }
    }
    (void)pthread_mutex_unlock(&team->lock);
    return NULL;
}

/* Signals are the program's business, so they are kept from these threads. */
static void start_members(struct team *team)
{
    sigset_t all;
    sigset_t before;
    (void)sigfillset(&all);
    (void)pthread_sigmask(SIG_SETMASK, &all, &before);
    for (team->started = 1; team->started < team->size; team->started++) {
        struct member *const member = &team->members[team->started];
        *member = (struct member){.team = team, .number = team->started};
        if (pthread_create(&member->thread, NULL, serve, member) != 0) {
            break;
        }
    }
    (void)pthread_sigmask(SIG_SETMASK, &before, NULL);
}

struct team *team_create(int threads)
{
    struct team *const team =
        threads >= 1 && threads <= TEAM_MAX_THREADS ? calloc(1, sizeof *team) : NULL;
    if (team == NULL) {
        return NULL;
    }
    team->size = threads;
    (void)pthread_mutex_init(&team->lock, NULL);
    (void)pthread_cond_init(&team->has_work, NULL);
    (void)pthread_cond_init(&team->has_finished, NULL);
    start_members(team);
    if (team->started < threads) {
        team_destroy(team);
        return NULL;
    }
    return team;
}

void team_destroy(struct team *team)
{
    if (team == NULL) {
        return;
    }
    (void)pthread_mutex_lock(&team->lock);
    team->is_closing = true;
    (void)pthread_cond_broadcast(&team->has_work);
    (void)pthread_mutex_unlock(&team->lock);
    for (int i = 1; i < team->started; i++) {
        (void)pthread_join(team->members[i].thread, NULL);
    }
    (void)pthread_cond_destroy(&team->has_finished);
    (void)pthread_cond_destroy(&team->has_work);
    (void)pthread_mutex_destroy(&team->lock);
    free(team);
}

void team_run(struct team *team, int count, void (*job)(void *context, int index), void *context)
{
    if (team == NULL || count < 2 || count > TEAM_MAX_JOBS) {
        for (int index = 0; index < count; index++) {
            job(context, index);
        }
        return;
    }
    (void)pthread_mutex_lock(&team->lock);
    team->job = job;
    team->context = context;
    team->count = count;
    team->unfinished = UINT64_MAX >> (TEAM_MAX_JOBS - count);
    team->waiting = team->unfinished;
    (void)pthread_cond_broadcast(&team->has_work);
    take_jobs(team, 0);
    watch(team, &team->unfinished, false);
    while (team->unfinished != 0) {
        (void)pthread_cond_wait(&team->has_finished, &team->lock);
    }
    (void)pthread_mutex_unlock(&team->lock);
}
