#include "tools/session/resumed_source.h"

#include <stdlib.h>

enum { BYTE_HZ = 27000000 };

struct resumed_source {
    struct source source;
    struct source *original;
    model_time elapsed;
};

static int64_t skipped(const struct resumed_source *resumed, struct rate rate)
{
    return (int64_t)((wide_int)resumed->elapsed * rate.ticks / rate.seconds / SECOND);
}

static void read_samples(struct analog_source *source, int64_t first, int16_t *samples, int count)
{
    const struct resumed_source *const resumed = (struct resumed_source *)source;
    struct analog_source *const original = &resumed->original->analog;
    original->read(original, first + skipped(resumed, (struct rate){original->rate_hz, 1}), samples,
                   count);
}

static void read_bytes(struct byte_source *source, int64_t first, uint8_t *bytes, int count)
{
    const struct resumed_source *const resumed = (struct resumed_source *)source_of_bytes(source);
    struct byte_source *const original = &resumed->original->bytes;
    original->read(original, first + skipped(resumed, (struct rate){BYTE_HZ, 1}), bytes, count);
}

static void read_words(struct word_source *source, int64_t first, uint32_t *words, int count)
{
    const struct resumed_source *const resumed = (struct resumed_source *)source_of_words(source);
    struct word_source *const original = &resumed->original->words;
    original->read(original, first + skipped(resumed, original->clock), words, count);
}

static void destroy(struct source *source)
{
    free(source);
}

struct source *resumed_source_create(struct source *original, model_time elapsed)
{
    struct resumed_source *const resumed = allocate(1, sizeof *resumed);
    resumed->original = original;
    resumed->elapsed = elapsed;
    resumed->source =
        (struct source){.analog = {.rate_hz = original->analog.rate_hz, .read = read_samples},
                        .bytes = {.read = read_bytes},
                        .words = {.clock = original->words.clock,
                                  .read = original->words.read != NULL ? read_words : NULL},
                        .destroy = destroy};
    return &resumed->source;
}
