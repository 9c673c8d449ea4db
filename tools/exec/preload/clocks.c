/* Sleeps and clocks, in model time. Once vidsim is gone, they are real again. */
#include "tools/exec/preload/clocks.h"

#include <errno.h>
#include <pthread.h>
#include <sys/time.h>
#include <time.h>
#include <unistd.h>

/* Far beyond any model time, and safe to add up. */
#define MOST_SECONDS BILLION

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

static int64_t nanoseconds_after(int64_t start, struct timespec time)
{
    const int64_t seconds = time.tv_sec - start;
    return (seconds < MOST_SECONDS ? seconds : MOST_SECONDS) * BILLION + time.tv_nsec;
}

static int sleep_as(enum exec_kind kind, int64_t nanoseconds, struct timespec *left)
{
    struct exec_reply reply = {0};
    if (ask_time(kind, nanoseconds, &reply)) {
        return 0;
    }
    if (reply.result == -EINTR && left != NULL) {
        *left = time_after(0, reply.left_ns);
    }
    return reply.result == -EINTR ? EINTR : NOT_SLEPT;
}

int sleep_for(const struct timespec *duration, struct timespec *left)
{
    return is_valid(duration) ? sleep_as(EXEC_SLEEP, nanoseconds_after(0, *duration), left)
                              : NOT_SLEPT;
}

int sleep_until(clockid_t clock, const struct timespec *end)
{
    struct exec_reply reply = {0};
    return is_valid(end) && ask_time(EXEC_CLOCK, 0, &reply)
               ? sleep_as(EXEC_SLEEP_UNTIL, nanoseconds_after(start_of(clock, &reply), *end), NULL)
               : NOT_SLEPT;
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
    int result = NOT_SLEPT;
    if (is_modelled(clock)) {
        result = (flags & TIMER_ABSTIME) != 0 ? sleep_until(clock, time) : sleep_for(time, left);
    }
    return result != NOT_SLEPT ? result : ORIGINAL(clock_nanosleep)(clock, flags, time, left);
}

REPLACE(int, nanosleep, const struct timespec *duration, struct timespec *left)
{
    return as_system_result(-replace_clock_nanosleep(CLOCK_MONOTONIC, 0, duration, left));
}

REPLACE(int, thrd_sleep, const struct timespec *duration, struct timespec *left)
{
    const int result = sleep_for(duration, left);
    return result != NOT_SLEPT ? -(result == EINTR) : ORIGINAL(thrd_sleep)(duration, left);
}

REPLACE(int, usleep, useconds_t microseconds)
{
    const struct timespec duration = time_after(0, (int64_t)microseconds * 1000);
    return replace_nanosleep(&duration, NULL);
}

REPLACE(unsigned, sleep, unsigned seconds)
{
    struct timespec left = {0};
    (void)replace_nanosleep(&(struct timespec){.tv_sec = seconds}, &left);
    return (unsigned)left.tv_sec;
}

struct timespec real_deadline(clockid_t clock, const struct timespec *end)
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
