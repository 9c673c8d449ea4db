/* Something that can be plugged into an input. */
#ifndef TOOLS_SOURCES_SOURCE_H
#define TOOLS_SOURCES_SOURCE_H

#include "models/common/chip.h"
#include "tools/common/error.h"

/* Sample rates that an analog input takes. */
#define VIDEO_SLOWEST_HZ 13500000
#define VIDEO_FASTEST_HZ 108000000
#define AUDIO_SLOWEST_HZ 1000
#define AUDIO_FASTEST_HZ 768000

/* For a 16-bit sample whose full scale is 1 V. */
static inline int16_t analog_from_full_scale(int16_t sample)
{
    _Static_assert(32768 / ANALOG_VOLT == 1 << 2, "the shift below");
    return (int16_t)((sample + 2) >> 2);
}

struct source {
    struct analog_source analog; /* first, so that its callback can cast back */
    struct byte_source bytes;
    struct word_source words;

    /* Sound as I2S takes it: left and right at the top of 32 bits, for the frame `index` at `hz`.
     */
    void (*read_pair)(struct source *source, int64_t index, int64_t hz, int32_t pair[2]);

    void (*destroy)(struct source *source);
    int64_t length;   /* in samples, for a source that ends or loops; else 0 */
    const char *note; /* what the user should know of it, such as an assumption; or null */
};

static inline struct source *source_of_bytes(struct byte_source *bytes)
{
    return (struct source *)((char *)bytes - offsetof(struct source, bytes));
}

static inline struct source *source_of_words(struct word_source *words)
{
    return (struct source *)((char *)words - offsetof(struct source, words));
}

static inline struct connection source_connection(struct source *source)
{
    return (struct connection){.analog = &source->analog,
                               .bytes = &source->bytes,
                               .words = source->words.read != NULL ? &source->words : NULL};
}

static inline void source_destroy(struct source *source)
{
    if (source != NULL) {
        source->destroy(source);
    }
}

#endif
