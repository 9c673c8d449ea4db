/* The chip's clock, from XTI and the PLL, and the clock pins. A tick is one cycle at 27 MHz. */
#ifndef MODELS_TECHWELL_SYSTEM_CLOCK_H
#define MODELS_TECHWELL_SYSTEM_CLOCK_H

#include "models/common/signals.h"
#include "models/techwell/registers.h"

#define TW_NOMINAL_HZ 27000000

/* The finest step is half a cycle at 108 MHz. */
#define TW_STEPS_PER_TICK 8

struct tw_system_clock {
    struct clock steps;
    int64_t xti_hz;
    int fastest;      /* the fastest clock that there is, in cycles per tick: 1, 2 or 4 */
    int pll_quarters; /* the phase of the 108 MHz clock */
    bool late_27mhz;  /* the 27 MHz pins change half a 54 MHz cycle later */
};

enum clock_pin_mode { CLOCK_27MHZ, CLOCK_54MHZ, CLOCK_108MHZ, CLOCK_LOW };

struct tw_clock_pin {
    enum clock_pin_mode mode;
    bool tristate;
    bool inverted;
    bool halved; /* 13.5 MHz, whatever the mode */
    unsigned delay_code;
};

/* Returns true if the rate changed. */
bool tw_clock_configure(struct tw_system_clock *clock, const struct register_page *page,
                        model_time now);

static inline int64_t tw_clock_hz(const struct tw_system_clock *clock)
{
    return clock->steps.hz / TW_STEPS_PER_TICK;
}

static inline int64_t tw_clock_tick_at(const struct tw_system_clock *clock, model_time time)
{
    return clock_tick_at(&clock->steps, time) / TW_STEPS_PER_TICK;
}

static inline model_time tw_clock_time_of(const struct tw_system_clock *clock, int64_t tick)
{
    return tick == INT64_MAX ? NEVER : clock_time_of(&clock->steps, tick * TW_STEPS_PER_TICK);
}

/* The first pair of clock pins, whose registers both chips share. */
struct tw_clock_pin tw_first_clock_pin(const struct register_page *page, bool is_negative);

/* CLKPO rises in the middle of each byte at its own rate; CLKNO is its inverse. */
int tw_clock_pin_level(const struct tw_system_clock *clock, const struct tw_clock_pin *pin,
                       bool is_negative, model_time now);
model_time tw_clock_pin_still_until(const struct tw_system_clock *clock,
                                    const struct tw_clock_pin *pin, model_time now);

/* Why the clock is not one that the decoders can work with; null if it is. */
const char *tw_clock_explain(const struct tw_system_clock *clock, const struct register_page *page);

#endif
