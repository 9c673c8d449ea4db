/*
 * Waits until a moment that the program has taken from the model's clock. The kernel is given one
 * that is as far away on its own, and if that comes, model time catches up.
 */
#include "tools/exec/preload/clocks.h"

#include <errno.h>
#include <linux/futex.h>
#include <pthread.h>
#include <semaphore.h>
#include <stdarg.h>
#include <sys/syscall.h>
#include <sys/timerfd.h>
#include <threads.h>

/* The machine has not been up for this many seconds, and the calendar is past it. */
#define EARLIEST_DATE BILLION

/* A condition or a timer does not tell which clock it has, but its deadline does. */
static clockid_t clock_of(const struct timespec *end)
{
    return end->tv_sec >= EARLIEST_DATE ? CLOCK_REALTIME : CLOCK_MONOTONIC;
}

/* Passes on an errno value. */
static int catch_up(int cause, clockid_t clock, const struct timespec *end)
{
    while (cause == ETIMEDOUT && sleep_until(clock, end) == EINTR) {
    }
    return cause;
}

REPLACE(int, pthread_cond_clockwait, pthread_cond_t *condition, pthread_mutex_t *mutex,
        clockid_t clock, const struct timespec *end)
{
    const struct timespec deadline = real_deadline(clock, end);
    return catch_up(ORIGINAL(pthread_cond_clockwait)(condition, mutex, clock, &deadline), clock,
                    end);
}

REPLACE(int, pthread_cond_timedwait, pthread_cond_t *condition, pthread_mutex_t *mutex,
        const struct timespec *end)
{
    return replace_pthread_cond_clockwait(condition, mutex, clock_of(end), end);
}

REPLACE(int, sem_clockwait, sem_t *semaphore, clockid_t clock, const struct timespec *end)
{
    const struct timespec deadline = real_deadline(clock, end);
    const int cause = ORIGINAL(sem_clockwait)(semaphore, clock, &deadline) != 0 ? errno : 0;
    return as_system_result(-catch_up(cause, clock, end));
}

REPLACE(int, sem_timedwait, sem_t *semaphore, const struct timespec *end)
{
    return replace_sem_clockwait(semaphore, CLOCK_REALTIME, end);
}

/* A kind of lock has one call that is told the clock, and one for the calendar. */
#define REPLACE_LOCK(with_clock, with_calendar)                                                    \
    REPLACE(int, with_clock, void *lock, clockid_t clock, const struct timespec *end)              \
    {                                                                                              \
        const struct timespec deadline = real_deadline(clock, end);                                \
        return catch_up(ORIGINAL(with_clock)(lock, clock, &deadline), clock, end);                 \
    }                                                                                              \
    REPLACE(int, with_calendar, void *lock, const struct timespec *end)                            \
    {                                                                                              \
        return replace_##with_clock(lock, CLOCK_REALTIME, end);                                    \
    }

REPLACE_LOCK(pthread_mutex_clocklock, pthread_mutex_timedlock)
REPLACE_LOCK(pthread_rwlock_clockrdlock, pthread_rwlock_timedrdlock)
REPLACE_LOCK(pthread_rwlock_clockwrlock, pthread_rwlock_timedwrlock)

static int catch_up_c11(int result, const struct timespec *end)
{
    (void)catch_up(result == thrd_timedout ? ETIMEDOUT : 0, CLOCK_REALTIME, end);
    return result;
}

REPLACE(int, cnd_timedwait, cnd_t *condition, mtx_t *mutex, const struct timespec *end)
{
    const struct timespec deadline = real_deadline(CLOCK_REALTIME, end);
    return catch_up_c11(ORIGINAL(cnd_timedwait)(condition, mutex, &deadline), end);
}

REPLACE(int, mtx_timedlock, mtx_t *mutex, const struct timespec *end)
{
    const struct timespec deadline = real_deadline(CLOCK_REALTIME, end);
    return catch_up_c11(ORIGINAL(mtx_timedlock)(mutex, &deadline), end);
}

/* C++'s futures and Rust wait on a futex in this way. Like the C library's, it takes six words. */
REPLACE(long, syscall, long number, ...)
{
    enum { OPERATION = 1, TIME = 3, WORDS = 6 };
    void *words[WORDS];
    va_list list;
    va_start(list, number);
    for (int i = 0; i < WORDS; i++) {
        words[i] = va_arg(list, void *);
    }
    va_end(list);

    const struct timespec *const time = number == SYS_futex ? words[TIME] : NULL;
    const int operation = time != NULL ? (int)(intptr_t)words[OPERATION] & FUTEX_CMD_MASK : -1;
    struct timespec deadline;
    if (operation == FUTEX_WAIT_BITSET) {
        deadline = real_deadline(clock_of(time), time);
        words[TIME] = &deadline;
    }
    const long result =
        ORIGINAL(syscall)(number, words[0], words[1], words[2], words[3], words[4], words[5]);
    if (result < 0 && operation == FUTEX_WAIT_BITSET) {
        (void)catch_up(errno, clock_of(time), time);
    } else if (result < 0 && operation == FUTEX_WAIT && errno == ETIMEDOUT) {
        (void)sleep_for(time, NULL);
    }
    return result;
}

/* A timer runs in real time. A moment of 0 stops it. */
static struct itimerspec real_timer(int flags, const struct itimerspec *setting)
{
    const struct timespec *const end = &setting->it_value;
    const bool is_moment = (flags & TIMER_ABSTIME) != 0 && (end->tv_sec != 0 || end->tv_nsec != 0);
    return (struct itimerspec){setting->it_interval,
                               is_moment ? real_deadline(clock_of(end), end) : *end};
}

REPLACE(int, timerfd_settime, int fd, int flags, const struct itimerspec *setting,
        struct itimerspec *old)
{
    const struct itimerspec real = real_timer(flags, setting);
    return ORIGINAL(timerfd_settime)(fd, flags, &real, old);
}

REPLACE(int, timer_settime, timer_t timer, int flags, const struct itimerspec *setting,
        struct itimerspec *old)
{
    const struct itimerspec real = real_timer(flags, setting);
    return ORIGINAL(timer_settime)(timer, flags, &real, old);
}
