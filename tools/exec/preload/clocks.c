/*
 * Sleeps and clocks, in model time. A wait for something else takes real time, and counts as a
 * sleep if it times out. Once vidsim is gone, all of them are real again.
 */
#include "tools/exec/preload/preload.h"

#include <errno.h>
#include <poll.h>
#include <pthread.h>
#include <semaphore.h>
#include <sys/epoll.h>
#include <sys/select.h>
#include <sys/time.h>
#include <time.h>
#include <unistd.h>

#define BILLION INT64_C(1000000000)
#define MILLION INT64_C(1000000)

/* Far beyond any model time, and safe to add up. */
#define MOST_SECONDS BILLION

/* The machine has not been up for this many seconds, and the calendar is past it. */
#define EARLIEST_DATE BILLION

static bool ask_time(enum exec_kind kind, int64_t nanoseconds, struct exec_reply *reply)
{
    struct exec_request request = {.kind = kind,
                                   .value = nanoseconds > 0 ? (uint64_t)nanoseconds : 0};
    const int kept = errno;
    int cancelling = 0;
    (void)pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, &cancelling);
    const int fd = server_connect(true);
    const bool ok = fd >= 0 && server_ask_briefly(fd, &request, reply) == 0;
    if (fd >= 0) {
        (void)close(fd);
    }
    (void)pthread_setcancelstate(cancelling, NULL);
    if (kind != EXEC_CLOCK) {
        pthread_testcancel();
    }
    errno = kept;
    return ok;
}

static bool is_calendar(clockid_t clock)
{
    return clock == CLOCK_REALTIME || clock == CLOCK_REALTIME_COARSE || clock == CLOCK_TAI;
}

static bool is_modelled(clockid_t clock)
{
    return is_calendar(clock) || clock == CLOCK_MONOTONIC || clock == CLOCK_MONOTONIC_RAW ||
           clock == CLOCK_MONOTONIC_COARSE || clock == CLOCK_BOOTTIME;
}

static int64_t start_of(clockid_t clock, const struct exec_reply *reply)
{
    return is_calendar(clock) ? reply->calendar_start : reply->monotonic_start;
}

static bool is_valid(const struct timespec *time)
{
    return time != NULL && time->tv_sec >= 0 && time->tv_nsec >= 0 && time->tv_nsec < BILLION;
}

static int64_t nanoseconds_after(int64_t start, struct timespec time)
{
    const int64_t seconds = time.tv_sec - start;
    return (seconds < MOST_SECONDS ? seconds : MOST_SECONDS) * BILLION + time.tv_nsec;
}

static struct timespec time_after(int64_t start, int64_t nanoseconds)
{
    return (struct timespec){start + nanoseconds / BILLION, nanoseconds % BILLION};
}

static bool sleep_for(const struct timespec *duration)
{
    struct exec_reply reply = {0};
    return is_valid(duration) && ask_time(EXEC_SLEEP, nanoseconds_after(0, *duration), &reply);
}

static bool sleep_until(clockid_t clock, const struct timespec *end)
{
    struct exec_reply reply = {0};
    return is_valid(end) && ask_time(EXEC_CLOCK, 0, &reply) &&
           ask_time(EXEC_SLEEP_UNTIL, nanoseconds_after(start_of(clock, &reply), *end), &reply);
}

REPLACE(int, clock_gettime, clockid_t clock, struct timespec *time)
{
    struct exec_reply reply = {0};
    if (!is_modelled(clock) || time == NULL || !ask_time(EXEC_CLOCK, 0, &reply)) {
        return ORIGINAL(clock_gettime)(clock, time);
    }
    *time = time_after(start_of(clock, &reply), reply.now_ns);
    return 0;
}

REPLACE(int, gettimeofday, struct timeval *time, void *zone)
{
    struct timespec now = {0};
    const int result = ORIGINAL(gettimeofday)(time, zone);
    if (time != NULL && replace_clock_gettime(CLOCK_REALTIME, &now) == 0) {
        *time = (struct timeval){now.tv_sec, now.tv_nsec / 1000};
    }
    return result;
}

REPLACE(time_t, time, time_t *result)
{
    struct timespec now = {0};
    (void)replace_clock_gettime(CLOCK_REALTIME, &now);
    if (result != NULL) {
        *result = now.tv_sec;
    }
    return now.tv_sec;
}

REPLACE(int, timespec_get, struct timespec *time, int base)
{
    return base == TIME_UTC && replace_clock_gettime(CLOCK_REALTIME, time) == 0 ? base : 0;
}

REPLACE(int, clock_nanosleep, clockid_t clock, int flags, const struct timespec *time,
        struct timespec *left)
{
    const bool has_slept =
        is_modelled(clock) &&
        ((flags & TIMER_ABSTIME) != 0 ? sleep_until(clock, time) : sleep_for(time));
    return has_slept ? 0 : ORIGINAL(clock_nanosleep)(clock, flags, time, left);
}

REPLACE(int, nanosleep, const struct timespec *duration, struct timespec *left)
{
    return sleep_for(duration) ? 0 : ORIGINAL(nanosleep)(duration, left);
}

REPLACE(int, thrd_sleep, const struct timespec *duration, struct timespec *left)
{
    return sleep_for(duration) ? 0 : ORIGINAL(thrd_sleep)(duration, left);
}

REPLACE(int, usleep, useconds_t microseconds)
{
    const struct timespec duration = time_after(0, (int64_t)microseconds * 1000);
    return replace_nanosleep(&duration, NULL);
}

REPLACE(unsigned, sleep, unsigned seconds)
{
    return sleep_for(&(struct timespec){.tv_sec = seconds}) ? 0 : ORIGINAL(sleep)(seconds);
}

/* A negative time, which stands for no limit, becomes an invalid one. */
static struct timespec from_milliseconds(int milliseconds)
{
    return time_after(0, milliseconds * MILLION);
}

/* Passes on the result of a wait for descriptors, in which 0 is a timeout. */
static int after_waiting(int result, const struct timespec *limit)
{
    if (result == 0 && is_valid(limit) && (limit->tv_sec > 0 || limit->tv_nsec > 0)) {
        (void)sleep_for(limit);
    }
    return result;
}

REPLACE(int, ppoll, struct pollfd *fds, nfds_t count, const struct timespec *limit,
        const sigset_t *mask)
{
    return count == 0 && mask == NULL && sleep_for(limit)
               ? 0
               : after_waiting(ORIGINAL(ppoll)(fds, count, limit, mask), limit);
}

REPLACE(int, poll, struct pollfd *fds, nfds_t count, int milliseconds)
{
    const struct timespec limit = from_milliseconds(milliseconds);
    return replace_ppoll(fds, count, milliseconds >= 0 ? &limit : NULL, NULL);
}

static bool has_no_sets(int count, const fd_set *reads, const fd_set *writes, const fd_set *errors)
{
    return count == 0 || (reads == NULL && writes == NULL && errors == NULL);
}

REPLACE(int, pselect, int count, fd_set *reads, fd_set *writes, fd_set *errors,
        const struct timespec *limit, const sigset_t *mask)
{
    return has_no_sets(count, reads, writes, errors) && mask == NULL && sleep_for(limit)
               ? 0
               : after_waiting(ORIGINAL(pselect)(count, reads, writes, errors, limit, mask), limit);
}

REPLACE(int, select, int count, fd_set *reads, fd_set *writes, fd_set *errors, struct timeval *time)
{
    if (time == NULL) {
        return ORIGINAL(select)(count, reads, writes, errors, time);
    }
    const struct timespec limit = {time->tv_sec + time->tv_usec / MILLION,
                                   time->tv_usec % MILLION * 1000};
    if (has_no_sets(count, reads, writes, errors) && sleep_for(&limit)) {
        *time = (struct timeval){0};
        return 0;
    }
    return after_waiting(ORIGINAL(select)(count, reads, writes, errors, time), &limit);
}

REPLACE(int, epoll_wait, int fd, struct epoll_event *events, int room, int milliseconds)
{
    const struct timespec limit = from_milliseconds(milliseconds);
    return after_waiting(ORIGINAL(epoll_wait)(fd, events, room, milliseconds), &limit);
}

/* The moment on the real clock that is as far away as `end` is on the model's. */
static struct timespec real_deadline(clockid_t clock, const struct timespec *end)
{
    struct exec_reply reply = {0};
    struct timespec now = {0};
    if (!is_valid(end) || !ask_time(EXEC_CLOCK, 0, &reply) ||
        ORIGINAL(clock_gettime)(clock, &now) != 0) {
        return *end;
    }
    const int64_t left = nanoseconds_after(start_of(clock, &reply), *end) - reply.now_ns;
    return time_after(now.tv_sec, now.tv_nsec + (left > 0 ? left : 0));
}

REPLACE(int, pthread_cond_clockwait, pthread_cond_t *condition, pthread_mutex_t *mutex,
        clockid_t clock, const struct timespec *end)
{
    const struct timespec deadline = real_deadline(clock, end);
    const int result = ORIGINAL(pthread_cond_clockwait)(condition, mutex, clock, &deadline);
    if (result == ETIMEDOUT) {
        (void)sleep_until(clock, end);
    }
    return result;
}

/* A condition does not tell which clock it has, but its deadline does. */
REPLACE(int, pthread_cond_timedwait, pthread_cond_t *condition, pthread_mutex_t *mutex,
        const struct timespec *end)
{
    return replace_pthread_cond_clockwait(
        condition, mutex, end->tv_sec >= EARLIEST_DATE ? CLOCK_REALTIME : CLOCK_MONOTONIC, end);
}

REPLACE(int, sem_clockwait, sem_t *semaphore, clockid_t clock, const struct timespec *end)
{
    const struct timespec deadline = real_deadline(clock, end);
    const int result = ORIGINAL(sem_clockwait)(semaphore, clock, &deadline);
    if (result != 0 && errno == ETIMEDOUT) {
        (void)sleep_until(clock, end);
    }
    return result;
}

REPLACE(int, sem_timedwait, sem_t *semaphore, const struct timespec *end)
{
    return replace_sem_clockwait(semaphore, CLOCK_REALTIME, end);
}
