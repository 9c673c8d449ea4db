#include "tools/sources/sound_file.h"

#include "tools/common/exact_math.h"

#include <errno.h>
#include <math.h>
#include <sndfile.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { BUFFER = 16384, MOST_CHANNELS = 64 };
enum {
    SLOWEST_VIDEO = 13500000,
    FASTEST_VIDEO = 108000000,
    SLOWEST_AUDIO = 1000,
    FASTEST_AUDIO = 768000
};
enum raw_format { RAW_U8 = 1, RAW_S8, RAW_U16, RAW_S16, RAW_F32 };

const char *const raw_format_names[] = {"u8", "s8", "u16", "s16", "f32", NULL};

struct sound_file {
    struct source source;
    SNDFILE *file;
    int channels;
    int channel;
    bool is_stereo; /* no one channel was chosen */
    bool loops;
    bool is_float;    /* otherwise 16 bits hold more than an ADC can see */
    bool is_unsigned; /* libsndfile has no such 16-bit format */

    int64_t first; /* the place in the file of buffer[0] */
    int count;
    int16_t buffer[BUFFER];
};

static int16_t from_float(float volts)
{
    const float units = volts * ANALOG_VOLT;
    if (units > INT16_MIN && units < INT16_MAX) {
        return (int16_t)((int)(units + 32768.5F) - 32768);
    }
    /* A NaN fails every comparison, and becomes silence. */
    return (int16_t)((units > 0) * INT16_MAX + (units < 0) * INT16_MIN);
}

static int read_floats(struct sound_file *sound, int frames)
{
    float samples[BUFFER];
    const int count = (int)sf_readf_float(sound->file, samples, frames);
    for (int i = 0; i < count; i++) {
        sound->buffer[i] = from_float(samples[i * sound->channels + sound->channel]);
    }
    return count;
}

static int read_shorts(struct sound_file *sound, int frames)
{
    _Static_assert(32768 / ANALOG_VOLT == 1 << 2, "the shift below");
    int16_t samples[BUFFER];
    const int count = (int)sf_readf_short(sound->file, samples, frames);
    const int16_t flip = sound->is_unsigned ? INT16_MIN : 0;
    for (int i = 0; sound->channels > 1 && i < count; i++) {
        samples[i] = samples[i * sound->channels + sound->channel];
    }
    for (int i = 0; i < count; i++) {
        sound->buffer[i] = (int16_t)(((samples[i] ^ flip) + 2) >> 2);
    }
    return count;
}

/* A file that is shorter than its header says, or cannot be read on, ends there. */
static void fill_buffer(struct sound_file *sound, int64_t position)
{
    const bool in_place = position == sound->first + sound->count ||
                          sf_seek(sound->file, position, SEEK_SET) == position;
    const int frames = BUFFER / sound->channels;
    sound->first = position;
    sound->count = 0;
    if (in_place) {
        sound->count = sound->is_float ? read_floats(sound, frames) : read_shorts(sound, frames);
    }
    if (sound->count <= 0) {
        sound->count = 0;
        sound->source.length = position;
    }
}

static void read_samples(struct analog_source *source, int64_t first, int16_t *samples, int count)
{
    struct sound_file *const sound = (struct sound_file *)source;
    while (count > 0) {
        const int64_t length = sound->source.length;
        const int64_t position = sound->loops && length > 0 ? first % length : first;
        if (position >= length) {
            memset(samples, 0, (size_t)count * sizeof *samples);
            return;
        }
        if (position < sound->first || position >= sound->first + sound->count) {
            fill_buffer(sound, position);
        }
        const int at = (int)(position - sound->first);
        const int taken = sound->count - at < count ? sound->count - at : count;
        memcpy(samples, sound->buffer + at, (size_t)taken * sizeof *samples);
        samples += taken;
        first += taken;
        count -= taken;
    }
}

/* A file goes out sample for sample, whatever the rate of the frames. */
static void read_pair(struct source *source, int64_t index, int64_t hz, int32_t pair[2])
{
    struct sound_file *const sound = (struct sound_file *)source;
    const int64_t position = sound->loops ? index % source->length : index;
    double samples[MOST_CHANNELS] = {0};
    (void)hz;
    if (position < source->length &&
        (position == sound->first || sf_seek(sound->file, position, SEEK_SET) == position)) {
        sound->first = position + sf_readf_double(sound->file, samples, 1);
    }
    for (int i = 0; i < 2; i++) {
        const double sample = samples[sound->is_stereo ? i : sound->channel] * 2147483648.0;
        pair[i] = isnan(sample) ? 0 : (int32_t)limited(sample, INT32_MIN, INT32_MAX);
    }
}

static void destroy(struct source *source)
{
    (void)sf_close(((struct sound_file *)source)->file);
    free(source);
}

static SNDFILE *open_file(const char *path, const struct sound_file_options *options, SF_INFO *info,
                          struct error *error)
{
    static const int subtypes[] = {[RAW_U8] = SF_FORMAT_PCM_U8,
                                   [RAW_S8] = SF_FORMAT_PCM_S8,
                                   [RAW_U16] = SF_FORMAT_PCM_16,
                                   [RAW_S16] = SF_FORMAT_PCM_16,
                                   [RAW_F32] = SF_FORMAT_FLOAT};
    if (access(path, R_OK) != 0) {
        error_set(error, "cannot read %s: %s", path, strerror(errno));
        return NULL;
    }
    if (options->raw_format != 0 && options->rate_hz == 0) {
        error_set(error, "%s has no header, so it needs a rate, such as 27MHz", path);
        return NULL;
    }
    if (options->raw_format != 0) {
        *info =
            (SF_INFO){.samplerate = (int)options->rate_hz,
                      .channels = 1,
                      .format = SF_FORMAT_RAW | SF_ENDIAN_LITTLE | subtypes[options->raw_format]};
    }
    SNDFILE *const file = sf_open(path, SFM_READ, info);
    if (file == NULL) {
        error_set(error, "cannot read %s as a sound file: %s", path, sf_strerror(NULL));
        if (options->raw_format == 0) {
            error_append(error, " If it has no header, give its rate and format.");
        }
    }
    return file;
}

static bool is_usable(const char *path, const struct sound_file_options *options,
                      const SF_INFO *info, int64_t rate_hz, struct error *error)
{
    if (options->is_video && (rate_hz < SLOWEST_VIDEO || rate_hz > FASTEST_VIDEO)) {
        return fail(error,
                    "%s has %lld samples a second, but composite video needs 13.5 to 108 MHz; "
                    "if the header is wrong, give the true rate",
                    path, (long long)rate_hz);
    }
    if (!options->is_video && (rate_hz < SLOWEST_AUDIO || rate_hz > FASTEST_AUDIO)) {
        return fail(error, "%s has %lld samples a second, but audio needs 1 to 768 kHz", path,
                    (long long)rate_hz);
    }
    if (info->channels > MOST_CHANNELS || options->channel > info->channels) {
        return fail(error, "%s has %d channel(s)", path, info->channels);
    }
    if (options->channel == 0 && info->channels > 1 && options->is_video) {
        return fail(error, "%s has %d channels; say which channel holds the video", path,
                    info->channels);
    }
    return info->frames > 0 || fail(error, "%s has no samples", path);
}

struct source *sound_file_open(const char *path, const struct sound_file_options *options,
                               struct error *error)
{
    SF_INFO info = {0};
    SNDFILE *const file = open_file(path, options, &info, error);
    if (file == NULL) {
        return NULL;
    }
    const int64_t rate_hz = options->rate_hz != 0 ? options->rate_hz : info.samplerate;
    if (!is_usable(path, options, &info, rate_hz, error)) {
        (void)sf_close(file);
        return NULL;
    }
    const int subtype = info.format & SF_FORMAT_SUBMASK;
    struct sound_file *const sound = allocate(1, sizeof *sound);
    sound->source = (struct source){.analog = {rate_hz, read_samples},
                                    .read_pair = read_pair,
                                    .destroy = destroy,
                                    .length = info.frames};
    sound->is_stereo = options->channel == 0 && info.channels > 1;
    sound->file = file;
    sound->channels = info.channels;
    sound->channel = options->channel > 0 ? options->channel - 1 : 0;
    sound->loops = options->loops;
    sound->is_float = subtype == SF_FORMAT_FLOAT || subtype == SF_FORMAT_DOUBLE;
    sound->is_unsigned = options->raw_format == RAW_U16;
    return &sound->source;
}
