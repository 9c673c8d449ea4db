#include "tools/sources/recording.h"

#include "tools/common/exact_math.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>

/* Video is looked for at the start, and then at times that double up to 6.4 s. */
#define STRETCH_SECONDS 0.022
#define SECOND_STRETCH_AT 0.025
enum { STRETCHES = 10 };

/* Seconds. A chip follows lines that are 6 % off, but finds no colour in them. */
#define LINE_50HZ 64e-6
#define LINE_60HZ (1001 / 15750e3)
#define LINE_TOLERANCE 0.015

/* Volts. `level: auto` leaves sync alone in the first range, and past the second it is advised. */
#define STANDARD_SYNC 0.3
#define TRUE_SYNC_FROM 0.27
#define TRUE_SYNC_TO 0.32
#define USABLE_SYNC_FROM 0.15
#define USABLE_SYNC_TO 0.6
#define LARGEST_OFFSET 2

/* How the user would spell each option. */
struct advice {
    const char *rate;
    const char *format;
    const char *channel;
    const char *level;
    const char *polarity;
};

struct study {
    const char *name;
    const struct sound_file_options *options;
    const struct advice *say;
    struct sample_file *file;
    struct recording_plan *plan;
    struct error *error;
};

static void remark(const struct study *study, const char *format, ...) PRINTF_LIKE(2);

static void remark(const struct study *study, const char *format, ...)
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
        error_prefix(study->error, "cannot read %s as a sound file: ", study->name);
        return false;
    }
    return true;
}

static bool choose_channel(const struct study *study)
{
    const int channels = study->file->layout.channels;
    const int wanted = study->options->channel;
    study->plan->channel = wanted > 0 ? wanted - 1 : 0;
    if (wanted > channels) {
        return fail(study->error, "%s has %d channel%s, so `%s%d` is not there", study->name,
                    channels, channels > 1 ? "s" : "", study->say->channel, wanted);
    }
    return wanted > 0 || channels == 1 || !study->options->is_video ||
           fail(study->error, "%s has %d channels; say which holds the video, such as `%s1`",
                study->name, channels, study->say->channel);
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
    for (size_t i = 0; i < COUNT_OF(subcarriers) * COUNT_OF(multiples); i++) {
        const double hz = subcarriers[i % 2] * multiples[i / 2];
        if (fabs(hz - 1000 * (double)khz) < 1000) {
            return nearest(hz);
        }
    }
    return 1000 * khz;
}

static bool is_video_rate(int64_t hz)
{
    return hz >= VIDEO_SLOWEST_HZ && hz <= VIDEO_FASTEST_HZ;
}

static bool header_is_in_khz(const struct study *study)
{
    return study->options->is_video && study->options->rate_hz == 0 &&
           is_video_rate(1000 * study->file->layout.rate_hz);
}

static bool refuse_audio(const struct study *study)
{
    return fail(study->error,
                "%s has %lld samples a second and looks like audio, but composite video needs 13.5 "
                "to 108 MHz; if it is video, give its true rate, such as `%s40MHz`",
                study->name, (long long)study->file->layout.rate_hz, study->say->rate);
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
                "give the true rate, such as `%s%gMHz`",
                study->name, (long long)hz, study->say->rate, lacks_kilo ? (double)hz / 1e3 : 40);
}

/* Leaves `request` at the stretch that has video. */
static struct sync_survey find_video(struct survey_request *request)
{
    struct sync_survey survey = survey_sync(request);
    int64_t next = nearest(SECOND_STRETCH_AT * (double)request->rate_hz);
    for (int i = 1; i < STRETCHES && !survey.has_lines && next < request->file->length; i++) {
        request->first = next;
        survey = survey_sync(request);
        next *= 2;
    }
    return survey;
}

static void check_line_period(const struct study *study, const struct sync_survey *survey)
{
    const double seconds = survey->line_period / (double)study->plan->rate_hz;
    if (seconds < LINE_60HZ * (1 - LINE_TOLERANCE) || seconds > LINE_50HZ * (1 + LINE_TOLERANCE)) {
        remark(study,
               "its lines last %.1f us, not 64 or 63.6; if the rate is wrong, try `%s%.5gMHz` for "
               "PAL or `%s%.5gMHz` for NTSC",
               1e6 * seconds, study->say->rate, survey->line_period / LINE_50HZ / 1e6,
               study->say->rate, survey->line_period / LINE_60HZ / 1e6);
    }
}

static void choose_polarity(const struct study *study, const struct sync_survey *survey)
{
    const struct sound_file_options *const options = study->options;
    const bool points_up = survey->has_lines && survey->sync_depth < 0;
    const bool is_found = options->polarity == POLARITY_AUTO ||
                          (options->polarity == POLARITY_UNSET && options->finds_level);
    const bool inverts = is_found ? points_up : options->polarity == POLARITY_INVERTED;
    study->plan->gain *= inverts ? -1 : 1;
    if (is_found && inverts) {
        remark(study, "its sync points up, so it is played with inverted polarity");
    } else if (survey->has_lines && inverts != points_up) {
        remark(study, "sync points up at the pin, where no chip finds it; `%s%s` mends that",
               study->say->polarity, points_up ? "inverted" : "normal");
    }
}

static void choose_level(const struct study *study, const struct sync_survey *survey)
{
    const double depth = fabs(survey->sync_depth);
    const bool is_near_zero = fabs(survey->blanking) < LARGEST_OFFSET;
    if (study->options->finds_level) {
        if (depth < TRUE_SYNC_FROM || depth > TRUE_SYNC_TO || !is_near_zero) {
            study->plan->zero = survey->blanking;
            study->plan->gain *= STANDARD_SYNC / depth;
        }
    } else if (study->options->full_scale == 0 &&
               (depth < USABLE_SYNC_FROM || depth > USABLE_SYNC_TO || !is_near_zero)) {
        remark(
            study,
            "with full scale as 1 V its sync is %.4g mV deep and blanking is at %.4g mV, where a "
            "camera has 300 and 0; `%sauto` scales it",
            1000 * depth, 1000 * survey->blanking, study->say->level);
    }
}

static bool choose_loop(const struct study *study, const struct survey_request *request)
{
    const struct sound_file_options *const options = study->options;
    struct recording_plan *const plan = study->plan;
    const double seconds = (double)(study->file->length - request->first) / (double)plan->rate_hz;
    plan->first = options->is_for_one_picture ? request->first : 0;

    const bool wants_frames = options->is_for_one_picture ? seconds * SECOND < ONE_PICTURE_TIME
                                                          : options->loops && options->finds_level;
    return !wants_frames || study->file->length == SF_COUNT_MAX ||
           frame_loop_find(*request, &plan->loop) || !options->is_for_one_picture ||
           seconds >= 625 * LINE_50HZ ||
           fail(study->error, "%s holds %.1f ms of video, which is less than a frame", study->name,
                1000 * seconds);
}

static bool study_video(const struct study *study)
{
    struct survey_request request = {study->file, study->plan->channel, study->plan->rate_hz, 0,
                                     STRETCH_SECONDS};
    const struct sync_survey survey = find_video(&request);
    if (header_is_in_khz(study)) {
        if (!survey.has_lines) {
            return refuse_audio(study);
        }
        remark(study,
               "its header says %lld Hz, so %.8g MHz is assumed, as recorders write kHz for "
               "MHz; `%s40MHz` or the like overrides that",
               (long long)study->file->layout.rate_hz, (double)study->plan->rate_hz / 1e6,
               study->say->rate);
    }
    choose_polarity(study, &survey);
    if (!survey.has_lines) {
        return true;
    }
    check_line_period(study, &survey);
    choose_level(study, &survey);
    return choose_loop(study, &request);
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
