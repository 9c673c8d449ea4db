#include "tools/sources/recording.h"

#include "tools/common/exact_math.h"
#include "tools/sources/recording_study.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>

void remark(const struct study *study, const char *format, ...)
{
    struct error *const note = &study->plan->note;
    char text[512];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    error_append(note, "%s%s %s", note->text[0] != '\0' ? ". " : study->name,
                 note->text[0] != '\0' ? "Also," : ":", text);
}

static bool open_input(const struct study *study, const char *path, struct input_file *input)
{
    const struct sound_file_options *const options = study->options;
    if (options->kept != NULL ? !input_share(input, options->kept, study->error)
                              : !input_open(input, path, SOUND_PIPE_BYTES, study->error)) {
        return false;
    }
    if (input->is_cut && !options->is_for_one_picture) {
        remark(study, "only the first %lld MiB of a pipe are played", SOUND_PIPE_BYTES >> 20);
    }
    return input->size > 0 || fail(study->error, "%s is empty", study->name);
}

static bool open_samples(const struct study *study, const char *path)
{
    const struct sound_file_options *const options = study->options;
    const struct advice *const say = study->say;
    if (!open_input(study, path, &study->file->input)) {
        return false;
    }
    const bool has_header = has_sound_header(&study->file->input);
    const int format = options->raw_format != 0 ? options->raw_format : raw_format_of(path);
    if (!has_header && format == 0) {
        return fail(study->error,
                    "cannot read %s as a sound file: it has no WAV or FLAC header. If it is bare "
                    "samples, give their rate and format, such as `%s40MHz` and `%su8`",
                    study->name, say->rate, say->format);
    }
    if (!has_header && options->rate_hz == 0) {
        return fail(study->error, "%s has no header, so it needs a rate, such as `%s%s`",
                    study->name, say->rate, options->is_video ? "40MHz" : "48kHz");
    }
    if (has_header && options->raw_format != 0) {
        remark(study, "it has a header, which counts in place of `%s%s`", say->format,
               raw_format_names[format - 1]);
    }
    if (!sample_file_open(study->file, study->file->input, has_header ? 0 : format, study->error)) {
        error_prefix(study->error,
                     "cannot read %s as a sound file; its header is cut off or damaged, or it "
                     "needs converting to WAV: ",
                     study->name);
        return false;
    }
    return true;
}

static bool choose_channel(const struct study *study)
{
    const int channels = study->file->layout.channels;
    const int wanted = study->options->channel;
    study->plan->channel = wanted > 0 ? wanted - 1 : 0;
    if (channels > SAMPLE_FILE_MAX_CHANNELS) {
        return fail(study->error, "%s has %d channels, and the limit is %d", study->name, channels,
                    SAMPLE_FILE_MAX_CHANNELS);
    }
    return wanted <= channels ||
           fail(study->error, "%s has %d channel%s, so `%s%d` is not there", study->name, channels,
                channels > 1 ? "s" : "", study->say->channel, wanted);
}

/* Reading there finds the true length of a short FLAC file, whatever its header says. */
static bool has_samples(const struct study *study)
{
    struct sample_file *const file = study->file;
    const int64_t one_second = study->plan->rate_hz;
    const int64_t promised = file->length;
    double frame[SAMPLE_FILE_MAX_CHANNELS];
    if (promised > 0) {
        (void)sample_file_read_frame(file, promised <= one_second ? promised - 1 : one_second,
                                     frame);
    }
    if (file->layout.missing > 0 || (file->length < promised && promised < SF_COUNT_MAX)) {
        remark(study, "it is cut off after %.1f ms, sooner than its header says",
               1000 * (double)file->length / (double)one_second);
    }
    return file->length > 0 || fail(study->error, "%s has no samples", study->name);
}

/* A capture card's clock is often a multiple of a subcarrier, which whole kHz cannot express. */
static int64_t rate_meant_by(int64_t khz)
{
    static const double subcarriers[] = {315e6 / 88, 4433618.75};
    static const int multiples[] = {4, 5, 8, 10, 16};
    for (size_t i = 0; i < COUNT_OF(subcarriers); i++) {
        for (size_t n = 0; n < COUNT_OF(multiples); n++) {
            const double hz = subcarriers[i] * multiples[n];
            if (fabs(hz - 1000 * (double)khz) < 1000) {
                return nearest(hz);
            }
        }
    }
    return 1000 * khz;
}

static bool is_video_rate(int64_t hz)
{
    return hz >= VIDEO_SLOWEST_HZ && hz <= VIDEO_FASTEST_HZ;
}

bool header_is_in_khz(const struct study *study)
{
    return study->options->is_video && study->options->rate_hz == 0 &&
           is_video_rate(1000 * study->file->layout.rate_hz);
}

bool refuse_audio(const struct study *study)
{
    return fail(
        study->error,
        "%s has %lld samples a second%s and looks like audio, but composite video needs 13.5 "
        "to 108 MHz; if it is video, give its true rate, such as `%s40MHz`",
        study->name, (long long)study->file->layout.rate_hz,
        header_is_in_khz(study) ? ", shows no line sync" : "", study->say->rate);
}

static bool choose_rate(const struct study *study)
{
    const int64_t given = study->options->rate_hz;
    const int64_t header = study->file->layout.rate_hz;
    const int64_t hz = given != 0 ? given : header;
    study->plan->rate_hz = header_is_in_khz(study) ? rate_meant_by(header) : hz;
    if (!study->options->is_video) {
        return (hz >= AUDIO_SLOWEST_HZ && hz <= AUDIO_FASTEST_HZ) ||
               fail(study->error,
                    "%s has %lld samples a second, but audio needs 1 to 768 kHz; if that is wrong, "
                    "give the true rate, such as `%s48kHz`",
                    study->name, (long long)hz, study->say->rate);
    }
    if (is_video_rate(study->plan->rate_hz)) {
        return true;
    }
    if (given == 0 && header <= AUDIO_FASTEST_HZ) {
        return refuse_audio(study);
    }
    const bool lacks_kilo = is_video_rate(1000 * hz);
    return fail(study->error,
                "%s would have %lld samples a second, but composite video needs 13.5 to 108 MHz; "
                "resample it, or give its true rate, such as `%s%gMHz`",
                study->name, (long long)hz, study->say->rate, lacks_kilo ? (double)hz / 1e3 : 40);
}

bool recording_open(struct sample_file *file, const char *path,
                    const struct sound_file_options *options, struct recording_plan *plan,
                    struct error *error)
{
    static const struct advice keys = {"rate: ", "format: ", "channel: ", "level: ", "polarity: "};
    static const struct advice flags = {"--rate ", "--format ", "--channel ", "--level ",
                                        "--polarity "};
    const struct study study = {
        input_name(path), options, options->is_for_one_picture ? &flags : &keys, file, plan, error};
    *file = (struct sample_file){.input.fd = -1};
    *plan = (struct recording_plan){.gain = options->full_scale != 0 ? options->full_scale : 1};
    return open_samples(&study, path) && choose_channel(&study) && choose_rate(&study) &&
           has_samples(&study) && (!options->is_video || study_video(&study));
}
