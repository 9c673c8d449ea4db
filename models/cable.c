#include "models/cable.h"

#include <stdlib.h>
#include <string.h>

enum { RING = 1 << 16 };

struct cable {
    struct output_sink sink;
    struct analog_source analog;
    struct byte_source bytes;
    struct chip *from;
    const struct pin_spec *pin;

    int64_t delay; /* in samples */
    int64_t written;
    int64_t phase; /* of the conversion to the cable's rate */
    int16_t ring[RING];
};

#define CABLE_OF(member, pointer)                                                                  \
    ((struct cable *)((char *)(pointer)-offsetof(struct cable, member)))

static int before_wrap(int64_t index, int count)
{
    return count < RING - index % RING ? count : (int)(RING - index % RING);
}

static void take_as_they_are(struct cable *cable, const int16_t *samples, int count)
{
    for (int done = 0; done < count;) {
        const int run = before_wrap(cable->written, count - done);
        memcpy(cable->ring + cable->written % RING, samples + done, (size_t)run * sizeof *samples);
        cable->written += run;
        done += run;
    }
}

/* An output off its nominal rate, such as a multiplexed port, is sampled as a latch would. */
static void take(struct output_sink *sink, const struct output_block *block)
{
    struct cable *const cable = CABLE_OF(sink, sink);
    const bool is_port = cable->pin->kind == PIN_PORT_OUT;
    if (!is_port && block->rate_hz == cable->analog.rate_hz && cable->phase == 0) {
        take_as_they_are(cable, block->data, block->count);
        return;
    }
    for (int i = 0; i < block->count; i++) {
        const int value =
            is_port ? ((const uint8_t *)block->data)[i] : ((const int16_t *)block->data)[i];
        for (; cable->phase <= 0; cable->phase += block->rate_hz) {
            cable->ring[cable->written++ % RING] = (int16_t)value;
        }
        cable->phase -= cable->analog.rate_hz;
    }
}

static int16_t sample_at(const struct cable *cable, int64_t index)
{
    /* If the sender's clock stood still for a while, its signal is that much later from then on. */
    const int64_t at = index - cable->delay;
    return (int16_t)(at >= 0 && at < cable->written ? cable->ring[at % RING] : 0);
}

static void catch_up(struct cable *cable, int64_t end)
{
    while (cable->written < end - cable->delay) {
        cable->ring[cable->written++ % RING] = 0;
    }
}

static void read_analog(struct analog_source *source, int64_t first, int16_t *samples, int count)
{
    struct cable *const cable = CABLE_OF(analog, source);
    catch_up(cable, first + count);
    for (int done = 0; done < count;) {
        const int64_t at = first + done - cable->delay;
        if (at < 0) {
            samples[done++] = 0;
            continue;
        }
        const int run = before_wrap(at, count - done);
        memcpy(samples + done, cable->ring + at % RING, (size_t)run * sizeof *samples);
        done += run;
    }
}

static void read_bytes(struct byte_source *source, int64_t first, uint8_t *bytes, int count)
{
    struct cable *const cable = CABLE_OF(bytes, source);
    catch_up(cable, first + count);
    for (int i = 0; i < count; i++) {
        bytes[i] = (uint8_t)sample_at(cable, first + i);
    }
}

struct cable *cable_create(struct chip *from, const struct pin_spec *pin)
{
    struct cable *const cable = calloc(1, sizeof *cable);
    if (cable == NULL) {
        return NULL;
    }
    const int64_t rate_hz = pin->kind == PIN_AUDIO_OUT ? AUDIO_OUTPUT_HZ : 27000000;
    cable->sink.write = take;
    cable->analog = (struct analog_source){rate_hz, read_analog};
    cable->bytes.read = read_bytes;
    cable->from = from;
    cable->pin = pin;
    /* The skew, and a line of the encoder's look-ahead, and the reach of the input's rate
     * converter. */
    cable->delay = 2 * CHIP_MAX_SKEW * rate_hz / SECOND + 64;
    chip_attach(from, pin, &cable->sink);
    return cable;
}

void cable_destroy(struct cable *cable)
{
    if (cable != NULL) {
        chip_detach(cable->from, cable->pin, &cable->sink);
        free(cable);
    }
}

struct connection cable_connection(struct cable *cable)
{
    return (struct connection){.analog = &cable->analog, .bytes = &cable->bytes};
}
