/* Model time, and clocks that count it without drift. */
#ifndef MODELS_COMMON_MODEL_TIME_H
#define MODELS_COMMON_MODEL_TIME_H

#include <stdbool.h>
#include <stdint.h>

/* Picoseconds. */
typedef int64_t model_time;

#define NANOSECOND 1000LL
#define MICROSECOND 1000000LL
#define MILLISECOND 1000000000LL
#define SECOND 1000000000000LL
#define NEVER INT64_MAX

__extension__ typedef __int128 wide_int;

/* Tick `epoch_tick` falls at `epoch`. A clock of 0 Hz stands still. */
struct clock {
    model_time epoch;
    int64_t epoch_tick;
    int64_t hz;
};

/* The last tick at or before `time`. */
static inline int64_t clock_tick_at(const struct clock *clock, model_time time)
{
    return clock->epoch_tick + (int64_t)((wide_int)(time - clock->epoch) * clock->hz / SECOND);
}

/* The first time at which clock_tick_at() gives `tick`. */
static inline model_time clock_time_of(const struct clock *clock, int64_t tick)
{
    if (clock->hz == 0) {
        return NEVER;
    }
    const wide_int scaled = (wide_int)(tick - clock->epoch_tick) * SECOND;
    return clock->epoch + (model_time)((scaled + clock->hz - 1) / clock->hz);
}

static inline void clock_set_rate(struct clock *clock, model_time now, int64_t hz)
{
    if (hz != clock->hz) {
        clock->epoch_tick = clock_tick_at(clock, now);
        clock->epoch = now;
        clock->hz = hz;
    }
}

/* A frequency that need not be whole: so many ticks in so many seconds. */
struct rate {
    int64_t ticks;
    int64_t seconds;
};

static inline bool rates_are_equal(struct rate a, struct rate b)
{
    return a.ticks == b.ticks && a.seconds == b.seconds;
}

static inline int64_t rate_ticks(struct rate rate, model_time duration)
{
    return (int64_t)((wide_int)duration * rate.ticks / ((wide_int)rate.seconds * SECOND));
}

/* The shortest duration with that many ticks. The rate must have some. */
static inline model_time rate_time(struct rate rate, int64_t ticks)
{
    return (model_time)(((wide_int)ticks * rate.seconds * SECOND + rate.ticks - 1) / rate.ticks);
}

static inline model_time earlier(model_time a, model_time b)
{
    return a < b ? a : b;
}

#endif
