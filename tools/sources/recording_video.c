/* Finds a video recording's level, polarity and frames, and the signs of a wrong option. */
#include "tools/common/exact_math.h"
#include "tools/sources/recording_study.h"

#include <math.h>
#include <stdlib.h>

/* Video is looked for at the start, and then at times that double up to 6.4 s. */
#define STRETCH_SECONDS 0.022
#define SECOND_STRETCH_AT 0.025
enum { STRETCHES = 10, MOST_CHANNELS_SEARCHED = 8 };

/* The most lines that a whole signal has with no line sync, and some to spare. */
enum { VERTICAL_INTERVAL = 20 };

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

/* Leaves `request` where the video begins. */
static struct sync_survey find_video(struct survey_request *request)
{
    struct sync_survey survey = survey_sync(request);
    int64_t next = nearest(SECOND_STRETCH_AT * (double)request->rate_hz);
    for (int i = 1; i < STRETCHES && !survey.has_lines && next < request->file->length; i++) {
        request->first = next;
        survey = survey_sync(request);
        next *= 2;
    }
    if (survey.has_lines &&
        survey.first_line - (double)request->first > VERTICAL_INTERVAL * survey.line_period) {
        request->first = nearest(survey.first_line);
    }
    return survey;
}

static struct survey_request request_for(const struct study *study, int channel, int64_t first)
{
    return (struct survey_request){study->file, channel, study->plan->rate_hz, first,
                                   STRETCH_SECONDS};
}

static bool ask_for_channel(const struct study *study)
{
    const int channels = study->file->layout.channels;
    for (int channel = 0; channel < channels && channel < MOST_CHANNELS_SEARCHED; channel++) {
        struct survey_request request = request_for(study, channel, 0);
        if (find_video(&request).has_lines) {
            return fail(
                study->error,
                "%s has %d channels; say which holds the video. The first with sync is `%s%d`",
                study->name, channels, study->say->channel, channel + 1);
        }
    }
    return header_is_in_khz(study)
               ? refuse_audio(study)
               : fail(study->error, "%s has %d channels; say which holds the video, such as `%s1`",
                      study->name, channels, study->say->channel);
}

/* Of 16-bit video, the high bytes move smoothly and the low ones at random. */
static bool check_width(const struct study *study)
{
    enum { BYTES = 1 << 18, MARGIN = 8 };
    const struct sample_layout *const layout = &study->file->layout;
    uint8_t *const bytes = allocate(BYTES, 1);
    const bool is_bare = layout->sample_bytes != 0 && layout->start == 0;
    const int count = is_bare ? (int)input_read(&study->file->input, 0, bytes, BYTES) : 0;
    int to_next = 0;
    int to_second[2] = {0, 0}; /* from the even bytes, and from the odd */
    for (int i = 2; i < count; i++) {
        to_next += i % 2 * abs((int8_t)(bytes[i] - bytes[i - 1]));
        to_second[i % 2] += abs((int8_t)(bytes[i] - bytes[i - 2]));
    }
    free(bytes);
    if (layout->sample_bytes == 2 && to_second[0] > count / 2 && to_second[1] > 2 * to_second[0]) {
        remark(study, "its samples seem to be big-endian; `dd conv=swab` turns them round");
    }
    return layout->sample_bytes != 1 || to_next <= to_second[1] * 5 / 4 + MARGIN * count / 2 ||
           fail(study->error, "the samples of %s seem to have 16 bits; give `%ss16` or `%su16`",
                study->name, study->say->format, study->say->format);
}

/* Read with the wrong sign, a signal leaps across the whole range each time it passes the middle.
 */
static bool check_sign(const struct study *study)
{
    enum { LEAP = 56000, FEWEST_LEAPS = 16, BLOCKS = 8 };
    const struct sample_layout *const layout = &study->file->layout;
    int16_t x[SAMPLE_FILE_BLOCK];
    int leaps[2] = {0, 0}; /* as it is read, and with the other sign */
    if (layout->sample_bytes == 0 || layout->start != 0 || layout->is_float) {
        return true;
    }
    for (int64_t block = 0; block < BLOCKS; block++) {
        const int count = sample_file_read_shorts(study->file, 3 * block * SAMPLE_FILE_BLOCK, 0, x,
                                                  SAMPLE_FILE_BLOCK);
        for (int i = 1; i < count; i++) {
            leaps[0] += abs(x[i] - x[i - 1]) > LEAP;
            leaps[1] += abs((int16_t)(x[i] ^ INT16_MIN) - (int16_t)(x[i - 1] ^ INT16_MIN)) > LEAP;
        }
    }
    return leaps[0] < FEWEST_LEAPS + 8 * leaps[1] ||
           fail(study->error, "the samples of %s wrap round, so they are %ssigned; give `%s%c%d`",
                study->name, layout->is_unsigned ? "" : "un", study->say->format,
                layout->is_unsigned ? 's' : 'u', 8 * layout->sample_bytes);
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

static bool lasts_for_one_picture(const struct study *study, int64_t first)
{
    const int64_t rate_hz = study->plan->rate_hz;
    const int64_t end = first + clock_tick_at(&(struct clock){.hz = rate_hz}, ONE_PICTURE_TIME);
    const struct survey_request request =
        request_for(study, study->plan->channel, end - nearest(STRETCH_SECONDS * (double)rate_hz));
    return end <= study->file->length && survey_sync(&request).has_lines;
}

static bool choose_loop(const struct study *study, const struct survey_request *request)
{
    const struct sound_file_options *const options = study->options;
    struct recording_plan *const plan = study->plan;
    if (!options->is_for_one_picture) {
        if (options->loops && options->finds_level) {
            (void)frame_loop_find(*request, &plan->loop);
        }
        return true;
    }
    const double seconds = (double)(study->file->length - request->first) / (double)plan->rate_hz;
    plan->first = request->first;
    return lasts_for_one_picture(study, request->first) || frame_loop_find(*request, &plan->loop) ||
           seconds >= 625 * LINE_50HZ ||
           fail(study->error, "%s holds %.1f ms of video, which is less than a frame", study->name,
                1000 * seconds);
}

bool study_video(const struct study *study)
{
    if (study->options->channel == 0 && study->file->layout.channels > 1) {
        return ask_for_channel(study);
    }
    if (!check_width(study) || !check_sign(study)) {
        return false;
    }
    struct survey_request request = request_for(study, study->plan->channel, 0);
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
        if (study->options->finds_level && !study->options->is_for_one_picture) {
            remark(study, "`level: auto` finds no line sync in it, and leaves it as it is");
        }
        return true;
    }
    check_line_period(study, &survey);
    choose_level(study, &survey);
    return choose_loop(study, &request);
}
