#include "tools/sources/tone.h"

#include "tools/common/exact_math.h"

#include <stdlib.h>

enum { RATE_HZ = 192000 };

struct tone {
    struct source source;
    double turns_per_sample;
    double peak;
};

static void read_samples(struct analog_source *source, int64_t first, int16_t *samples, int count)
{
    const struct tone *const tone = (const struct tone *)source;
    for (int i = 0; i < count; i++) {
        samples[i] =
            (int16_t)nearest(tone->peak * sin_turns((double)(first + i) * tone->turns_per_sample));
    }
}

static void read_pair(struct source *source, int64_t index, int64_t hz, int32_t pair[2])
{
    const struct tone *const tone = (const struct tone *)source;
    const double turns = (double)index * tone->turns_per_sample * RATE_HZ / (double)hz;
    const double share = limited(tone->peak / ANALOG_VOLT * sin_turns(turns), -1, 1);
    pair[0] = (int32_t)nearest(share * INT32_MAX);
    pair[1] = pair[0];
}

static void destroy(struct source *source)
{
    free(source);
}

struct source *tone_create(double hz, double peak_volts)
{
    struct tone *const tone = allocate(1, sizeof *tone);
    *tone = (struct tone){
        {.analog = {RATE_HZ, read_samples}, .read_pair = read_pair, .destroy = destroy},
        hz / RATE_HZ,
        peak_volts * ANALOG_VOLT};
    return &tone->source;
}
