/* Model time, and clocks that count it without drift. */
#ifndef MODELS_COMMON_MODEL_TIME_H
#define MODELS_COMMON_MODEL_TIME_H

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

static inline model_time earlier(model_time a, model_time b)
{
    return a < b ? a : b;
}

#endif
