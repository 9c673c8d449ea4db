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

static void destroy(struct source *source)
{
    free(source);
}

struct source *tone_create(double hz, double peak_volts)
{
    struct tone *const tone = allocate(1, sizeof *tone);
    *tone = (struct tone){
        {{RATE_HZ, read_samples}, {NULL}, destroy, 0}, hz / RATE_HZ, peak_volts * ANALOG_VOLT};
    return &tone->source;
}
