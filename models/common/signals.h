/* What passes between a chip's pins and the world. */
#ifndef MODELS_COMMON_SIGNALS_H
#define MODELS_COMMON_SIGNALS_H

#include "models/common/model_time.h"

/* Analog samples are signed, and this many make a volt. */
#define ANALOG_VOLT 8192

/* Analog audio outputs are sampled at this rate. They swing 1 V either way. */
#define AUDIO_OUTPUT_HZ 96000

/* A logic pin is at 0 or 1 and a port at 0 to 255, unless nothing drives it. */
#define LEVEL_Z (-1)

/*
 * Sources are read by index, from 0 at the moment they are connected. The index never goes back,
 * but it skips what nobody was listening to.
 */
struct analog_source {
    int64_t rate_hz;
    void (*read)(struct analog_source *source, int64_t first, int16_t *samples, int count);
};

/* BT.656, a byte to each tick of the receiving chip's 27 MHz clock. */
struct byte_source {
    void (*read)(struct byte_source *source, int64_t first, uint8_t *bytes, int count);
};

/* A 20-bit video bus, with the clock that comes along. Here the index may go back by a frame. */
struct word_source {
    struct rate clock;
    void (*read)(struct word_source *source, int64_t first, uint32_t *words, int count);
};

/*
 * In the order of time: bytes from a video port, int16_t samples from an analog output, or from a
 * serial output uint16_t groups of ten bits, the earliest lowest.
 */
struct output_block {
    const void *data;
    int count;
    int64_t first; /* the index of data[0], were the output always at this rate */
    int64_t rate_hz;
};

struct output_sink {
    void (*write)(struct output_sink *sink, const struct output_block *block);
    struct output_sink *next; /* of the same pin */
};

static inline void output_send(struct output_sink *sinks, const struct output_block *block)
{
    for (struct output_sink *sink = sinks; sink != 0; sink = sink->next) {
        sink->write(sink, block);
    }
}

#endif
