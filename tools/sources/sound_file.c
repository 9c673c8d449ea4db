#include "tools/sources/sound_file.h"

#include "tools/common/exact_math.h"
#include "tools/sources/recording.h"
#include "tools/sources/source_kernels.h"

#include <stdlib.h>
#include <string.h>

struct sound_file {
    struct source source;
    struct sample_file file;
    struct recording_plan plan;
    bool is_stereo; /* no one channel was chosen */
    bool loops;
    const struct source_kernels *kernels;

    int64_t first; /* the place in the file of buffer[0] */
    int count;
    int16_t buffer[SAMPLE_FILE_BLOCK];
    double unscaled[SAMPLE_FILE_BLOCK];
};

static int16_t from_volts(double volts)
{
    const float units = (float)limited(volts * ANALOG_VOLT, INT16_MIN, INT16_MAX);
    return (int16_t)((int)(units + 32768.5F) - 32768);
}

static int read_scaled(struct sound_file *sound, int64_t position)
{
    const double zero = sound->plan.zero;
    const double gain = sound->plan.gain;
    const int count = sample_file_read(&sound->file, position, sound->plan.channel, sound->unscaled,
                                       SAMPLE_FILE_BLOCK);
    for (int i = 0; i < count; i++) {
        sound->buffer[i] = from_volts((sound->unscaled[i] - zero) * gain);
    }
    return count;
}

/* At 1 V full scale, 16 bits hold more than an ADC can see. The buffer keeps them as they are. */
static bool is_plain(const struct sound_file *sound)
{
    return !sound->file.layout.is_float && sound->plan.zero == 0 && sound->plan.gain == 1;
}

static void fill_buffer(struct sound_file *sound, int64_t position)
{
    sound->first = position;
    sound->count = is_plain(sound)
                       ? sample_file_read_shorts(&sound->file, position, sound->plan.channel,
                                                 sound->buffer, SAMPLE_FILE_BLOCK)
                       : read_scaled(sound, position);
    sound->source.length = sound->file.length;
}

/* The file may prove shorter than it seemed. */
static struct frame_loop loop_of(const struct sound_file *sound)
{
    const struct frame_loop *const chosen = &sound->plan.loop;
    const int64_t length = sound->file.length;
    return chosen->end > chosen->start && chosen->end <= length
               ? *chosen
               : (struct frame_loop){0, length, length};
}

/* The place in the file of the source's sample `index`. */
static int64_t position_of(const struct sound_file *sound, const struct frame_loop *loop,
                           int64_t index)
{
    const int64_t position = sound->plan.first + index;
    if (position < loop->end || !sound->loops || loop->end == 0) {
        return position;
    }
    return loop->start + (position - loop->end) % (loop->end - loop->start);
}

static int64_t least(int64_t a, int64_t b)
{
    return a < b ? a : b;
}

static void read_samples(struct analog_source *source, int64_t first, int16_t *samples, int count)
{
    struct sound_file *const sound = (struct sound_file *)source;
    while (count > 0) {
        const struct frame_loop loop = loop_of(sound);
        const int64_t position = position_of(sound, &loop, first);
        if (position >= loop.end) {
            memset(samples, 0, (size_t)count * sizeof *samples);
            return;
        }
        if (position < sound->first || position >= sound->first + sound->count) {
            fill_buffer(sound, position);
        }
        const int at = (int)(position - sound->first);
        const int taken = (int)least(least(sound->count - at, loop.end - position), count);
        if (is_plain(sound)) {
            sound->kernels->from_full_scale(samples, sound->buffer + at, taken);
        } else {
            memcpy(samples, sound->buffer + at, (size_t)taken * sizeof *samples);
        }
        samples += taken;
        first += taken;
        count -= taken;
    }
}

/* A file goes out sample for sample, whatever the rate of the frames. */
static void read_pair(struct source *source, int64_t index, int64_t hz, int32_t pair[2])
{
    struct sound_file *const sound = (struct sound_file *)source;
    const struct frame_loop loop = loop_of(sound);
    double samples[SAMPLE_FILE_MAX_CHANNELS];
    const bool is_there =
        sample_file_read_frame(&sound->file, position_of(sound, &loop, index), samples);
    (void)hz;
    for (int i = 0; i < 2; i++) {
        const double sample = is_there ? samples[sound->is_stereo ? i : sound->plan.channel] : 0;
        pair[i] = (int32_t)limited(sample * 2147483648.0, INT32_MIN, INT32_MAX);
    }
}

static void destroy(struct source *source)
{
    sample_file_close(&((struct sound_file *)source)->file);
    free(source);
}

struct source *sound_file_open(const char *path, const struct sound_file_options *options,
                               struct error *error)
{
    struct sound_file *const sound = allocate(1, sizeof *sound);
    if (!recording_open(&sound->file, path, options, &sound->plan, error)) {
        destroy(&sound->source);
        return NULL;
    }
    const char *const note = sound->plan.note.text;
    sound->source = (struct source){.analog = {sound->plan.rate_hz, read_samples},
                                    .read_pair = read_pair,
                                    .destroy = destroy,
                                    .length = sound->file.length,
                                    .note = note[0] != '\0' ? note : NULL};
    sound->is_stereo = options->channel == 0 && sound->file.layout.channels > 1;
    sound->loops = options->loops;
    sound->kernels = source_kernels_choose();
    return &sound->source;
}

/* A FLAC file of unknown length claims more samples than model time can count. */
static model_time time_of(const struct source *source, int64_t samples)
{
    const struct clock clock = {.hz = source->analog.rate_hz};
    return clock_time_of(&clock, least(samples, 1000000 * clock.hz));
}

struct loop_timing sound_file_loop(const struct source *source)
{
    const struct sound_file *const sound = (const struct sound_file *)source;
    const struct frame_loop loop = loop_of(sound);
    return (struct loop_timing){.first_end = time_of(source, loop.end - sound->plan.first),
                                .period = time_of(source, loop.end - loop.start),
                                .last_frame = time_of(source, loop.end - loop.last_frame)};
}
