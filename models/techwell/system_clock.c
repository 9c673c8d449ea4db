#include "models/techwell/system_clock.h"

enum xti_mode { XTI_27MHZ, XTI_54MHZ, XTI_108MHZ, XTI_PLL };

/* The ADC's limits. */
enum { SLOWEST_HZ = 24000000, FASTEST_HZ = 30000000 };

bool tw_clock_configure(struct tw_system_clock *clock, const struct register_page *page,
                        model_time now)
{
    const enum xti_mode mode = (enum xti_mode)field_get(page, &TW_XTIMD);
    int64_t hz = clock->xti_hz * (TW_STEPS_PER_TICK >> mode);
    clock->fastest = 1 << mode;
    clock->pll_quarters = 0;
    clock->late_27mhz = field_get(page, &TW_CKIPOL) != 0;

    if (mode == XTI_PLL) {
        const int64_t pll_hz = clock->xti_hz * (field_get(page, &TW_SEL_X24) != 0 ? 4 : 2);
        const bool is_down = field_get(page, &TW_PLL_PD) != 0;
        hz = is_down && field_get(page, &TW_DECOSC) == 0 ? 0 : 2 * pll_hz;
        clock->fastest = is_down ? 1 : 4;
        clock->pll_quarters = (int)field_get(page, &TW_CKOUTSEL);
    }
    const bool changed = hz != clock->steps.hz;
    clock_set_rate(&clock->steps, now, hz);
    return changed;
}

struct tw_clock_pin tw_first_clock_pin(const struct register_page *page, bool is_negative)
{
    return (struct tw_clock_pin){
        .mode = (enum clock_pin_mode)field_get(page, is_negative ? &TW_CLKNO_MD : &TW_CLKPO_MD),
        .tristate = field_get(page, is_negative ? &TW_CLKNO_OEB : &TW_CLKPO_OEB) != 0,
        .inverted = field_get(page, is_negative ? &TW_CLKNO_POL : &TW_CLKPO_POL) != 0,
        .delay_code = field_get(page, is_negative ? &TW_CLKNO_DEL : &TW_CLKPO_DEL),
    };
}

/* Steps from one edge to the next; 0 if the pin has no clock. */
static int half_period(const struct tw_system_clock *clock, const struct tw_clock_pin *pin)
{
    if (clock->steps.hz == 0 || pin->tristate) {
        return 0;
    }
    if (pin->halved) {
        return TW_STEPS_PER_TICK;
    }
    const bool exists = pin->mode != CLOCK_LOW && 1 << pin->mode <= clock->fastest;
    return exists ? TW_STEPS_PER_TICK / 2 >> pin->mode : 0;
}

static model_time delay_of(const struct tw_system_clock *clock, const struct tw_clock_pin *pin)
{
    /* The code is a thermometer: only its low run of ones counts. */
    static const int nanoseconds[16] = {0, 2, 0, 4, 0, 2, 0, 6, 0, 2, 0, 4, 0, 2, 0, 7};
    const model_time step = SECOND / clock->steps.hz;
    model_time delay = nanoseconds[pin->delay_code] * NANOSECOND;
    if (!pin->halved && pin->mode == CLOCK_108MHZ) {
        delay += clock->pll_quarters * step / 2;
    } else if (!pin->halved && pin->mode == CLOCK_27MHZ && !clock->late_27mhz) {
        /* A quarter of a period early, so that of two channels each edge meets one steady byte. */
        delay += (TW_STEPS_PER_TICK - 2) * step;
    }
    return delay;
}

static int64_t edges_at(const struct tw_system_clock *clock, const struct tw_clock_pin *pin,
                        model_time now)
{
    const int64_t step = clock_tick_at(&clock->steps, now - delay_of(clock, pin));
    return step < 0 ? 0 : step / half_period(clock, pin);
}

int tw_clock_pin_level(const struct tw_system_clock *clock, const struct tw_clock_pin *pin,
                       bool is_negative, model_time now)
{
    if (half_period(clock, pin) == 0) {
        return pin->tristate ? LEVEL_Z : pin->inverted;
    }
    return (int)((edges_at(clock, pin, now) + is_negative + pin->inverted) % 2);
}

model_time tw_clock_pin_still_until(const struct tw_system_clock *clock,
                                    const struct tw_clock_pin *pin, model_time now)
{
    if (half_period(clock, pin) == 0) {
        return NEVER;
    }
    const int64_t step = (edges_at(clock, pin, now) + 1) * half_period(clock, pin);
    return clock_time_of(&clock->steps, step) + delay_of(clock, pin);
}

const char *tw_clock_explain(const struct tw_system_clock *clock, const struct register_page *page)
{
    const int64_t hz = tw_clock_hz(clock);
    if (hz == 0) {
        return "PLL_PD is 1 while XTIMD is 3, so the chip has no clock";
    }
    if (hz >= SLOWEST_HZ && hz <= FASTEST_HZ) {
        return NULL;
    }
    return field_get(page, &TW_XTIMD) == XTI_PLL
               ? "SEL_X24 does not fit the crystal: it must be 0 for 54 MHz and 1 for 27 MHz"
               : "XTIMD does not fit the clock on XTI";
}
