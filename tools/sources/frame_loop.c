#include "tools/sources/frame_loop.h"

#include "tools/common/exact_math.h"

#include <math.h>

/* Long enough to hold the start of both fields. */
#define STRETCH_SECONDS 0.045

/* Between the lines of the two systems, 63.56 and 64 us. */
#define LONGEST_60HZ_LINE 63.78e-6

/* In lines: a seam lies in the front porch, and a decoder rides over a jump of this much. */
#define BEFORE_SYNC 0.012
#define HARMLESS_JUMP 0.01

/* The part of a frame by which a tape or a disc may be early or late. */
#define WANDER 0.01

/* In samples. The fields themselves are a better witness than a tape's line period. */
static double frame_period(const struct sync_survey *survey, int64_t rate_hz)
{
    const bool is_60hz = survey->line_period < LONGEST_60HZ_LINE * (double)rate_hz;
    const double usual = survey->line_period * (is_60hz ? 525 : 625);
    const double seen = 2 * (survey->fields[1].place - survey->fields[0].place);
    return survey->field_count >= 2 && fabs(seen - usual) < usual / 4 ? seen : usual;
}

/* The first or the last field of that kind. Negative if there is none. */
static double find_field(const struct sync_survey *survey, bool starts_frame, bool wants_last)
{
    double place = -1;
    for (int i = 0; i < survey->field_count && (wants_last || place < 0); i++) {
        place = survey->fields[i].starts_frame == starts_frame ? survey->fields[i].place : place;
    }
    return place;
}

static double distance_from_multiple(double x, double unit)
{
    return fabs(x - unit * (double)nearest(x / unit));
}

/* Where the last frame that ends in the loop begins, if one begins at `known`. */
static int64_t last_frame_in(const struct frame_loop *loop, double known, double frame)
{
    const double slack = WANDER * frame;
    const int64_t frames = round_down(((double)loop->end + slack - known) / frame);
    const double place = known + (double)(frames - 1) * frame;
    return nearest(place) + (place < (double)loop->start - slack ? loop->end - loop->start : 0);
}

/* The signal may stop before the recording does. */
static struct sync_survey survey_tail(struct survey_request request, const struct sync_survey *head)
{
    const int64_t first = request.first;
    const int64_t stretch = nearest(request.seconds * (double)request.rate_hz);
    for (int64_t back = stretch; request.file->length - back > first; back += back / 2) {
        request.first = request.file->length - back;
        const struct sync_survey tail = survey_sync(&request);
        if (tail.field_count >= 2) {
            return tail;
        }
    }
    return *head;
}

/* Finds the frame's period on the way. False unless a field recurs. */
static bool span_fields(const struct sync_survey *head, const struct sync_survey *tail,
                        double *frame, struct frame_loop *loop)
{
    for (int starts_frame = 1; starts_frame >= 0; starts_frame--) {
        const double first = find_field(head, starts_frame, false);
        const double span = find_field(tail, starts_frame, true) - first;
        if (first >= 0 && span > *frame / 2) {
            *frame = span / (double)nearest(span / *frame);
            loop->start = nearest(first - BEFORE_SYNC * head->line_period);
            loop->end = loop->start + nearest(span);
            return true;
        }
    }
    return false;
}

/*
 * SECAM's lines and PAL's switch keep their order only over pairs of frames. The seam may then
 * leave the vertical interval, so this is for recordings whose timing is steady.
 */
static void make_even(struct frame_loop *loop, double frame, int64_t first, int64_t length)
{
    const int64_t frames = nearest((double)(loop->end - loop->start) / frame);
    const int64_t longer = nearest((double)(frames + 1) * frame);
    if (frames % 2 != 0 && longer <= length - first) {
        loop->start = loop->end - longer > first ? loop->end - longer : first;
        loop->end = loop->start + longer;
    } else if (frames % 2 != 0 && frames > 1) {
        loop->start += nearest(frame);
    }
}

bool frame_loop_find(struct survey_request request, struct frame_loop *loop)
{
    const int64_t first = request.first;
    const int64_t length = sample_file_measure(request.file);
    request.seconds = STRETCH_SECONDS;
    const struct sync_survey head = survey_sync(&request);
    if (head.field_count == 0) {
        return false;
    }
    const struct sync_survey tail = survey_tail(request, &head);

    const double harmless = HARMLESS_JUMP * head.line_period;
    const double first_frame = frame_period(&head, request.rate_hz);
    double frame = first_frame;
    struct frame_loop found = {first, first + nearest(frame), 0};
    if (span_fields(&head, &tail, &frame, &found) && fabs(frame - first_frame) < harmless) {
        make_even(&found, frame, first, length);
    }
    if ((double)(found.end - length) > head.line_period) {
        return false;
    }
    if (found.end > length || distance_from_multiple((double)(length - first), frame) < harmless) {
        found = (struct frame_loop){first, length, 0};
    }
    const double known = head.fields[0].place + (head.fields[0].starts_frame ? 0 : frame / 2);
    found.last_frame = last_frame_in(&found, known, frame);
    *loop = found;
    return true;
}
