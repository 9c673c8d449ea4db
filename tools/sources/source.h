/* Something that can be plugged into an input. */
#ifndef TOOLS_SOURCES_SOURCE_H
#define TOOLS_SOURCES_SOURCE_H

#include "models/common/chip.h"
#include "tools/common/error.h"

struct source {
    struct analog_source analog; /* first, so that its callback can cast back */
    struct byte_source bytes;
    void (*destroy)(struct source *source);
    int64_t length; /* in samples, for a source that ends or loops; else 0 */
};

static inline struct source *source_of_bytes(struct byte_source *bytes)
{
    return (struct source *)((char *)bytes - offsetof(struct source, bytes));
}

static inline struct connection source_connection(struct source *source)
{
    return (struct connection){.analog = &source->analog, .bytes = &source->bytes};
}

static inline void source_destroy(struct source *source)
{
    if (source != NULL) {
        source->destroy(source);
    }
}

#endif
