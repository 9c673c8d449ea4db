#include "tools/common/wav_file.h"

#include "models/common/signals.h"

enum { BLOCK = 4096, MOST_SAMPLES_READ = 1 << 28 };

static bool open_as(struct wav_writer *writer, const char *path, int64_t rate_hz, int channels,
                    int subtype, int64_t samples, struct error *error)
{
    const bool is_large =
        samples > (int64_t)INT32_MAX / (subtype != SF_FORMAT_PCM_16 ? 2 : 1) - BLOCK;
    SF_INFO info = {
        .samplerate = (int)rate_hz,
        .channels = channels,
        .format = (is_large ? SF_FORMAT_RF64 : SF_FORMAT_WAV) | subtype,
    };
    writer->failed = false;
    if (!output_open(&writer->file, path, error)) {
        return false;
    }
    writer->sound = sf_open_fd(fileno(writer->file.stream), SFM_WRITE, &info, SF_FALSE);
    if (writer->sound == NULL) {
        error_set(error, "cannot write %s: %s", path, sf_strerror(NULL));
        output_abandon(&writer->file);
        return false;
    }
    /* The peak chunk carries the time of day, which would make equal runs differ. */
    (void)sf_command(writer->sound, SFC_SET_ADD_PEAK_CHUNK, NULL, SF_FALSE);
    writer->is_float = subtype == SF_FORMAT_FLOAT;
    return true;
}

bool wav_open(struct wav_writer *writer, const char *path, int64_t rate_hz, int channels,
              bool is_float, int64_t samples, struct error *error)
{
    return open_as(writer, path, rate_hz, channels, is_float ? SF_FORMAT_FLOAT : SF_FORMAT_PCM_16,
                   samples, error);
}

static void wav_write_pcm(struct wav_writer *writer, const int16_t *samples, size_t count)
{
    writer->failed = writer->failed ||
                     sf_write_short(writer->sound, samples, (sf_count_t)count) != (sf_count_t)count;
}

static void write_block_as_float(struct wav_writer *writer, const int16_t *samples, size_t count)
{
    float volts[BLOCK];
    for (size_t i = 0; i < count; i++) {
        volts[i] = (float)samples[i] / ANALOG_VOLT;
    }
    writer->failed = writer->failed ||
                     sf_write_float(writer->sound, volts, (sf_count_t)count) != (sf_count_t)count;
}

static void write_block_as_pcm(struct wav_writer *writer, const int16_t *samples, size_t count)
{
    int16_t pcm[BLOCK];
    for (size_t i = 0; i < count; i++) {
        const int value = samples[i] * (32768 / ANALOG_VOLT);
        const int floored = value < INT16_MIN ? INT16_MIN : value;
        pcm[i] = (int16_t)(floored > INT16_MAX ? INT16_MAX : floored);
    }
    wav_write_pcm(writer, pcm, count);
}

void wav_write_analog(struct wav_writer *writer, const int16_t *samples, size_t count)
{
    for (size_t done = 0; done < count; done += BLOCK) {
        const size_t block = count - done < BLOCK ? count - done : BLOCK;
        if (writer->is_float) {
            write_block_as_float(writer, samples + done, block);
        } else {
            write_block_as_pcm(writer, samples + done, block);
        }
    }
}

bool wav_commit(struct wav_writer *writer, struct error *error)
{
    error_set(error, "cannot write %s: %s", writer->file.path, sf_strerror(writer->sound));
    if (sf_close(writer->sound) != 0 || writer->failed) {
        output_abandon(&writer->file);
        return false;
    }
    return output_commit(&writer->file, error);
}

void wav_abandon(struct wav_writer *writer)
{
    (void)sf_close(writer->sound);
    output_abandon(&writer->file);
}

bool wav_write_sound(const char *path, const struct sound *sound, struct error *error)
{
    const int64_t count = (int64_t)sound->frames * sound->channels;
    struct wav_writer writer;
    if (!open_as(&writer, path, sound->rate_hz, sound->channels,
                 sound->deep != NULL ? SF_FORMAT_PCM_24 : SF_FORMAT_PCM_16, count, error)) {
        return false;
    }
    if (sound->deep != NULL) {
        writer.failed = sf_write_int(writer.sound, sound->deep, count) != count;
    } else {
        wav_write_pcm(&writer, sound->samples, (size_t)count);
    }
    return wav_commit(&writer, error);
}

static bool read_as(const char *path, bool is_deep, struct sound *sound, struct error *error)
{
    SF_INFO info = {0};
    SNDFILE *const file = sf_open(path, SFM_READ, &info);
    if (file == NULL) {
        return fail(error, "cannot read %s as a sound file: %s", path, sf_strerror(NULL));
    }
    const bool fits = info.frames <= MOST_SAMPLES_READ / info.channels;
    *sound = (struct sound){.rate_hz = info.samplerate, .channels = info.channels};
    if (fits && is_deep) {
        sound->deep = allocate((size_t)(info.frames * info.channels), sizeof(int32_t));
        sound->frames = (size_t)sf_readf_int(file, sound->deep, info.frames);
    } else if (fits) {
        sound->samples = allocate((size_t)(info.frames * info.channels), sizeof(int16_t));
        sound->frames = (size_t)sf_readf_short(file, sound->samples, info.frames);
    }
    (void)sf_close(file);
    return fits || fail(error, "%s has more than %d samples", path, MOST_SAMPLES_READ);
}

bool wav_read_sound(const char *path, struct sound *sound, struct error *error)
{
    return read_as(path, false, sound, error);
}

bool wav_read_deep_sound(const char *path, struct sound *sound, struct error *error)
{
    return read_as(path, true, sound, error);
}
