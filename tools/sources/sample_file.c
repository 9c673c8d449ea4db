#include "tools/sources/sample_file.h"

#include "tools/common/exact_math.h"
#include "tools/common/files.h"

#include <math.h>
#include <string.h>

/* Sums of many such samples still fit a float. */
#define LARGEST_SAMPLE 1e30

enum raw_format { RAW_U8 = 1, RAW_S8, RAW_U16, RAW_S16, RAW_F32 };

const char *const raw_format_names[] = {"u8", "s8", "u16", "s16", "f32", NULL};

int raw_format_of(const char *path)
{
    /* After our own names come ffmpeg's, cxadc's and ld-decode's. */
    static const struct {
        const char *extension;
        enum raw_format format;
    } extensions[] = {{".u8", RAW_U8},     {".s8", RAW_S8},     {".u16", RAW_U16},
                      {".s16", RAW_S16},   {".f32", RAW_F32},   {".u16le", RAW_U16},
                      {".s16le", RAW_S16}, {".f32le", RAW_F32}, {".r8", RAW_U8},
                      {".r16", RAW_U16},   {".tbc", RAW_U16}};
    for (size_t i = 0; i < COUNT_OF(extensions); i++) {
        if (path_has_extension(path, extensions[i].extension)) {
            return (int)extensions[i].format;
        }
    }
    return 0;
}

/* libsndfile knows more, but some by so few bytes that it takes bare samples for them. */
bool has_sound_header(const struct input_file *input)
{
    static const char *const marks[] = {"RIFF", "RIFX", "RF64", "BW64", "riff",  "fLaC",
                                        "FORM", "caff", ".snd", "OggS", "ID3\3", "ID3\4"};
    char start[4] = {0};
    bool is_known = false;
    (void)input_read(input, 0, start, sizeof start);
    for (size_t i = 0; i < COUNT_OF(marks); i++) {
        is_known = is_known || memcmp(start, marks[i], sizeof start) == 0;
    }
    return is_known;
}

static sf_count_t window_size(void *file)
{
    return ((const struct sample_file *)file)->layout.size;
}

static sf_count_t window_tell(void *file)
{
    return ((const struct sample_file *)file)->cursor;
}

static sf_count_t window_seek(sf_count_t offset, int whence, void *context)
{
    struct sample_file *const file = context;
    const int64_t end = file->layout.size;
    const int64_t from = (whence == SEEK_CUR) * file->cursor + (whence == SEEK_END) * end;
    if (offset < -from) {
        return -1;
    }
    file->cursor = offset < end - from ? from + offset : end;
    return file->cursor;
}

static sf_count_t window_read(void *bytes, sf_count_t count, void *context)
{
    struct sample_file *const file = context;
    const int64_t rest = file->layout.size - file->cursor;
    const size_t done = input_read(&file->input, file->layout.start + file->cursor, bytes,
                                   (size_t)(count < rest ? count : rest));
    file->cursor += (int64_t)done;
    return (sf_count_t)done;
}

static int subtype_of(const struct sample_layout *layout)
{
    static const int by_bytes[] = {0, SF_FORMAT_PCM_S8, SF_FORMAT_PCM_16, SF_FORMAT_PCM_24,
                                   SF_FORMAT_PCM_32};
    if (layout->is_float) {
        return layout->sample_bytes == sizeof(float) ? SF_FORMAT_FLOAT : SF_FORMAT_DOUBLE;
    }
    return by_bytes[layout->sample_bytes];
}

static SF_INFO start_decoder(struct sample_file *file)
{
    SF_VIRTUAL_IO window = {window_size, window_seek, window_read, NULL, window_tell};
    SF_INFO info = {0};
    if (file->layout.sample_bytes != 0) {
        info = (SF_INFO){.samplerate = 1,
                         .channels = file->layout.channels,
                         .format = SF_FORMAT_RAW | SF_ENDIAN_LITTLE | subtype_of(&file->layout)};
    }
    if (file->decoder != NULL) {
        (void)sf_close(file->decoder);
    }
    file->cursor = 0;
    file->position = 0;
    file->decoder = sf_open_virtual(&window, SFM_READ, &info, file);
    return info;
}

static struct sample_layout find_layout(const struct input_file *input, int raw_format)
{
    static const int bytes[] = {
        [RAW_U8] = 1, [RAW_S8] = 1, [RAW_U16] = 2, [RAW_S16] = 2, [RAW_F32] = 4};
    struct sample_layout layout = {0};
    if (raw_format == 0 && wav_header_read(input, &layout)) {
        return layout;
    }
    return (struct sample_layout){.size = input->size,
                                  .channels = 1,
                                  .sample_bytes = bytes[raw_format],
                                  .is_float = raw_format == RAW_F32,
                                  .is_unsigned = raw_format == RAW_U8 || raw_format == RAW_U16};
}

bool sample_file_open(struct sample_file *file, struct input_file input, int raw_format,
                      struct error *error)
{
    *file = (struct sample_file){.input = input, .layout = find_layout(&input, raw_format)};
    struct sample_layout *const layout = &file->layout;
    const SF_INFO info = start_decoder(file);
    if (file->decoder == NULL) {
        return fail(error, "%s", sf_strerror(NULL));
    }
    if (layout->sample_bytes == 0) {
        const int subtype = info.format & SF_FORMAT_SUBMASK;
        layout->rate_hz = info.samplerate;
        layout->channels = info.channels;
        layout->is_float = subtype == SF_FORMAT_FLOAT || subtype == SF_FORMAT_DOUBLE;
    }
    file->length = info.frames;
    return true;
}

void sample_file_close(struct sample_file *file)
{
    if (file->decoder != NULL) {
        (void)sf_close(file->decoder);
    }
    input_close(&file->input);
}

/* Returns `count`. A file that cannot be read on ends there. */
static int note_read(struct sample_file *file, sf_count_t count)
{
    if (count <= 0) {
        file->length = file->position;
        return 0;
    }
    file->position += count;
    return (int)count;
}

static int frames_that_fit(const struct sample_file *file, int64_t wanted)
{
    const int room = SAMPLE_FILE_BLOCK / file->layout.channels;
    return (int)(wanted < room ? wanted : room);
}

/* A seek past the end of a cut-off FLAC file spoils the decoder, so a new one walks there. */
static bool move_to(struct sample_file *file, int64_t position)
{
    if (file->decoder == NULL || position >= file->length) {
        return false;
    }
    if (position == file->position || sf_seek(file->decoder, position, SEEK_SET) == position) {
        file->position = position;
        return true;
    }
    (void)start_decoder(file);
    file->length = file->decoder != NULL ? file->length : 0;
    while (file->position < position && position < file->length) {
        int16_t passed[SAMPLE_FILE_BLOCK];
        (void)note_read(file, sf_readf_short(file->decoder, passed,
                                             frames_that_fit(file, position - file->position)));
    }
    return position < file->length;
}

int64_t sample_file_measure(struct sample_file *file)
{
    if (file->length > 0) {
        (void)move_to(file, file->length - 1);
    }
    return file->length;
}

int sample_file_read_shorts(struct sample_file *file, int64_t first, int channel,
                            int16_t samples[SAMPLE_FILE_BLOCK], int count)
{
    const int channels = file->layout.channels;
    if (!move_to(file, first)) {
        return 0;
    }
    count = note_read(file, sf_readf_short(file->decoder, samples, frames_that_fit(file, count)));
    for (int i = 0; channels > 1 && i < count; i++) {
        samples[i] = samples[i * channels + channel];
    }
    for (int i = 0; file->layout.is_unsigned && i < count; i++) {
        samples[i] ^= INT16_MIN;
    }
    return count;
}

/* libsndfile has no unsigned 16-bit format, so all unsigned samples are read as signed. */
static double mended(const struct sample_layout *layout, double sample)
{
    if (layout->is_unsigned) {
        return sample < 0 ? sample + 1 : sample - 1;
    }
    return isnan(sample) ? 0 : limited(sample, -LARGEST_SAMPLE, LARGEST_SAMPLE);
}

int sample_file_read(struct sample_file *file, int64_t first, int channel,
                     double samples[SAMPLE_FILE_BLOCK], int count)
{
    const struct sample_layout layout = file->layout;
    if (!move_to(file, first)) {
        return 0;
    }
    count = note_read(file, sf_readf_double(file->decoder, samples, frames_that_fit(file, count)));
    for (int i = 0; i < count; i++) {
        samples[i] = mended(&layout, samples[i * layout.channels + channel]);
    }
    return count;
}

bool sample_file_read_frame(struct sample_file *file, int64_t position,
                            double samples[SAMPLE_FILE_MAX_CHANNELS])
{
    const bool ok =
        move_to(file, position) && note_read(file, sf_readf_double(file->decoder, samples, 1)) == 1;
    for (int i = 0; ok && i < file->layout.channels; i++) {
        samples[i] = mended(&file->layout, samples[i]);
    }
    return ok;
}
