#include "models/common/audio_clock.h"

#include "decoder_dsp/fixed.h"

/* The loop steers more finely than ACKI can. */
enum { FINE_BITS = 16, CARRY_BITS = ACKI_BITS + FINE_BITS, PULL_RANGE = 16 };

#define CARRY (1LL << CARRY_BITS)

void audio_clock_reset(struct audio_clock *clock, int64_t tick)
{
    *clock = (struct audio_clock){.tick = tick, .phase = CARRY, .reference_tick = -1};
}

static wide_int phase_at(const struct audio_clock *clock, int64_t tick)
{
    return clock->phase + (wide_int)(tick - clock->tick) * clock->increment;
}

static void set_increment(struct audio_clock *clock, int64_t tick, int64_t increment)
{
    clock->phase = phase_at(clock, tick);
    clock->tick = tick;
    /* A pulse needs a low tick before the next. */
    clock->increment = clamp_i64(increment, 0, clock->settings.square ? CARRY : CARRY / 2);
}

void audio_clock_configure(struct audio_clock *clock, int64_t tick,
                           const struct audio_clock_settings *settings)
{
    const struct audio_clock_settings old = clock->settings;
    clock->settings = *settings;
    if (old.acki != settings->acki || old.ackn != settings->ackn ||
        old.loop_closed != settings->loop_closed || old.square != settings->square) {
        set_increment(clock, tick, (int64_t)settings->acki << FINE_BITS);
        clock->reference_tick = -1;
        clock->phase_error = 0;
    }
}

void audio_clock_reference(struct audio_clock *clock, int64_t now, int age)
{
    const int64_t tick = now - age;
    const int64_t ticks = tick - clock->reference_tick;
    const wide_int phase = phase_at(clock, tick);

    if (clock->settings.loop_closed && clock->reference_tick >= 0 && ticks > 0) {
        const int64_t nominal = (int64_t)clock->settings.acki << FINE_BITS;
        const int64_t wanted = clock->settings.ackn * CARRY * (clock->settings.square ? 2 : 1);
        const wide_int counted = phase - clock->reference_phase;
        const int64_t limit = wanted / PULL_RANGE;
        const int64_t error =
            counted > wanted + limit ? -limit : clamp_i64(wanted - (int64_t)counted, -limit, limit);

        /* These gains put both of the loop's poles at one half. */
        clock->phase_error = clamp_i64(clock->phase_error + error, -limit, limit);
        const int64_t steered = clock->increment + (3 * error + clock->phase_error) / (4 * ticks);
        set_increment(
            clock, now,
            clamp_i64(steered, nominal - nominal / PULL_RANGE, nominal + nominal / PULL_RANGE));
    }
    clock->reference_tick = tick;
    clock->reference_phase = phase;
}

int64_t audio_clock_edges_at(const struct audio_clock *clock, int64_t tick)
{
    const int64_t carries = (int64_t)(phase_at(clock, tick) >> CARRY_BITS);
    return clock->settings.square ? carries
                                  : carries + (int64_t)(phase_at(clock, tick - 1) >> CARRY_BITS);
}

int64_t audio_clock_tick_of(const struct audio_clock *clock, int64_t edges)
{
    if (clock->increment == 0) {
        return INT64_MAX;
    }
    const int64_t carries = clock->settings.square ? edges : (edges + 1) / 2;
    const wide_int remaining = (wide_int)carries * CARRY - clock->phase;
    const int64_t ticks = remaining <= 0 ? 0 : (int64_t)((remaining - 1) / clock->increment) + 1;
    return clock->tick + ticks + (!clock->settings.square && edges % 2 == 0);
}
