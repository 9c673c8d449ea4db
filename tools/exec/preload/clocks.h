/* Model time, for the calls that wait. */
#ifndef TOOLS_EXEC_PRELOAD_CLOCKS_H
#define TOOLS_EXEC_PRELOAD_CLOCKS_H

#include "tools/exec/preload/preload.h"

#include <time.h>

#define BILLION INT64_C(1000000000)
#define MILLION INT64_C(1000000)

/* The time is not valid, or vidsim is gone, so the C library must take the call. */
enum { NOT_SLEPT = -1 };

static inline bool is_valid(const struct timespec *time)
{
    return time != NULL && time->tv_sec >= 0 && time->tv_nsec >= 0 && time->tv_nsec < BILLION;
}

static inline struct timespec time_after(int64_t start, int64_t nanoseconds)
{
    return (struct timespec){start + nanoseconds / BILLION, nanoseconds % BILLION};
}

/* These give 0, EINTR after a signal's handler, or NOT_SLEPT. They leave errno alone. */
int sleep_for(const struct timespec *duration, struct timespec *left);
int sleep_until(clockid_t clock, const struct timespec *end);

/* The moment on the real clock that is as far away as `end` is on the model's. */
struct timespec real_deadline(clockid_t clock, const struct timespec *end);

#endif
