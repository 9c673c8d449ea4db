/*
 * ACKG, the audio clock generator: an accumulator on the system clock, whose carries make the
 * edges. A loop can pull it to a fixed number of clocks per reference pulse.
 */
#ifndef MODELS_COMMON_AUDIO_CLOCK_H
#define MODELS_COMMON_AUDIO_CLOCK_H

#include "models/common/model_time.h"

#include <stdbool.h>

#define ACKI_BITS 23

struct audio_clock_settings {
    uint32_t acki;
    uint32_t ackn;
    bool loop_closed;
    bool square; /* a carry toggles the output; otherwise it is a pulse one tick wide */
};

/* Edges are counted: the output is high after an odd number, and two make a clock. */
struct audio_clock {
    struct audio_clock_settings settings;
    int64_t tick; /* at which `phase` holds */
    wide_int phase;
    int64_t increment;

    int64_t reference_tick; /* of the last reference pulse; negative before the first */
    wide_int reference_phase;
    int64_t phase_error;
};

void audio_clock_reset(struct audio_clock *clock, int64_t tick);

/* May renumber the edges. */
void audio_clock_configure(struct audio_clock *clock, int64_t tick,
                           const struct audio_clock_settings *settings);

/* A reference pulse came `age` ticks ago. */
void audio_clock_reference(struct audio_clock *clock, int64_t now, int age);

int64_t audio_clock_edges_at(const struct audio_clock *clock, int64_t tick);

/* The first tick with that many edges; INT64_MAX if the clock stands still. */
int64_t audio_clock_tick_of(const struct audio_clock *clock, int64_t edges);

#endif
