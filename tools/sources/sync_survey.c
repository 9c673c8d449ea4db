#include "tools/sources/sync_survey.h"

#include "tools/common/exact_math.h"

#include <math.h>
#include <stdlib.h>

/* The recording is thinned to about 4 MHz and averaged over 1 us, which removes the subcarrier. */
enum { TRACE_HZ = 4000000, AVERAGED = 4 };

/* In points of the trace, where a line is about 256 long. */
enum { SHORTEST_LINE = 80, LONGEST_LINE = 800, FLOOR_SPAN = 512 };

enum { FEWEST_LINES = 32, RANKED_POINTS = 1024, SLICE_LEVELS = 5 };

/* Parts of a line, from the falling edge of sync. */
#define NARROWEST_SYNC 0.055
#define WIDEST_SYNC 0.095
#define TIP_FROM 0.022
#define TIP_TO 0.052
#define PORCH_FROM 0.095
#define PORCH_TO 0.125
#define NARROWEST_BROAD 0.35
#define WIDEST_BROAD 0.48

struct trace {
    float *points;
    float *floors; /* the lowest point near each FLOOR_SPAN, which follows hum */
    int count;
    int step; /* samples to a point */
    int sign; /* by which the samples were multiplied */
};

struct pulse {
    double start;
    double width;
    double period; /* since the pulse before; 0 unless this is line sync in a run of such */
};

struct pulses {
    struct pulse *all;
    int count;
    int lines;
};

static void add_samples(struct trace *trace, int64_t done, const double *samples, int count)
{
    int64_t point = done / trace->step;
    for (int i = 0; i < count; point++) {
        const int64_t end = (point + 1) * trace->step - done;
        double sum = 0;
        for (; i < end && i < count; i++) {
            sum += samples[i];
        }
        trace->points[point] += (float)sum;
    }
}

static struct trace read_trace(const struct survey_request *request)
{
    struct trace trace = {.step = (int)((request->rate_hz + TRACE_HZ / 2) / TRACE_HZ), .sign = 1};
    const int64_t wanted = nearest(request->seconds * (double)request->rate_hz);
    double *const samples = allocate(SAMPLE_FILE_BLOCK, sizeof *samples);
    int64_t done = 0;
    trace.points = allocate((size_t)(wanted / trace.step + 1), sizeof *trace.points);
    for (int count = 1; count > 0 && done < wanted; done += count) {
        count = sample_file_read(request->file, request->first + done, request->channel, samples,
                                 (int)(wanted - done));
        add_samples(&trace, done, samples, count);
    }
    free(samples);

    trace.count = (int)(done / trace.step) - (AVERAGED - 1);
    for (int i = 0; i < trace.count; i++) {
        const float *const x = trace.points + i;
        trace.points[i] = (x[0] + x[1] + x[2] + x[3]) / (float)(AVERAGED * trace.step);
    }
    trace.floors = allocate((size_t)(done / trace.step / FLOOR_SPAN + 1), sizeof *trace.floors);
    return trace;
}

static int span_end(const struct trace *trace, int first)
{
    return first + FLOOR_SPAN < trace->count ? first + FLOOR_SPAN : trace->count;
}

static void find_floors(struct trace *trace)
{
    for (int first = 0; first < trace->count; first += FLOOR_SPAN) {
        const int end = span_end(trace, first);
        float lowest = trace->points[first];
        for (int i = end - FLOOR_SPAN; i < end; i++) {
            lowest = trace->points[i] < lowest ? trace->points[i] : lowest;
        }
        trace->floors[first / FLOOR_SPAN] = lowest;
    }
}

static void turn_over(struct trace *trace)
{
    trace->sign = -trace->sign;
    for (int i = 0; i < trace->count; i++) {
        trace->points[i] = -trace->points[i];
    }
    find_floors(trace);
}

static int compare(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

/* Sorts the values. */
static double percentile(double *values, int count, int percent)
{
    qsort(values, (size_t)count, sizeof *values, compare);
    return values[count * percent / 100];
}

/* From the sync tips to the brightest parts, whatever a few wild samples say. */
static double swing_of(const struct trace *trace)
{
    enum { PRIME = 7919 }; /* keeps the points out of step with the lines */
    double values[RANKED_POINTS];
    for (int i = 0; i < RANKED_POINTS; i++) {
        const int point = i * PRIME % trace->count;
        values[i] = (double)trace->points[point] - trace->floors[point / FLOOR_SPAN];
    }
    return percentile(values, RANKED_POINTS, 90);
}

static void add_pulse(struct pulses *pulses, double start, double width)
{
    struct pulse *const pulse = &pulses->all[pulses->count++];
    *pulse = (struct pulse){start, width, 0};
    if (pulses->count < 3) {
        return;
    }
    const double period = start - pulse[-1].start;
    const double change = period - (pulse[-1].start - pulse[-2].start);
    if (period > SHORTEST_LINE && period < LONGEST_LINE && fabs(change) < period / 50 &&
        width > NARROWEST_SYNC * period && width < WIDEST_SYNC * period) {
        pulse->period = period;
        pulses->lines++;
    }
}

/* Where the trace meets `level`, between point `i` and the one before. */
static double crossing(const struct trace *trace, int i, double level)
{
    const double rise = (double)trace->points[i] - trace->points[i - 1];
    return i - (rise != 0 ? limited((trace->points[i] - level) / rise, 0, 1) : 0);
}

/* The first point from `i` that is not on the side given, or `end`. */
static int leave_side(const float *points, int i, int end, double level, bool is_low)
{
    enum { RUN = 16 };
    /* No float lies between this and `level`. */
    const float limit = (float)level < level ? nextafterf((float)level, INFINITY) : (float)level;
    for (; i + RUN <= end; i += RUN) {
        int lows = 0;
#pragma GCC unroll 1
        for (int k = 0; k < RUN; k++) {
            lows += points[i + k] < limit;
        }
        if (lows != is_low * RUN) {
            break;
        }
    }
    while (i < end && (points[i] < limit) == is_low) {
        i++;
    }
    return i;
}

/* Dips of less than a microsecond are noise or subcarrier. The caller frees `all`. */
static struct pulses slice(const struct trace *trace, double height)
{
    struct pulses pulses = {.all = allocate((size_t)trace->count / AVERAGED, sizeof *pulses.all)};
    double start = -1;
    bool was_low = true;
    for (int i = 1; i < trace->count;) {
        const double level = trace->floors[i / FLOOR_SPAN] + height;
        const int end = span_end(trace, i / FLOOR_SPAN * FLOOR_SPAN);
        i = leave_side(trace->points, i, end, level, was_low);
        if (i == end) {
            continue;
        }
        if (!was_low) {
            start = crossing(trace, i, level);
        } else if (start >= 0 && i - start > AVERAGED + 1) {
            add_pulse(&pulses, start, crossing(trace, i, level) - start);
        }
        was_low = !was_low;
    }
    return pulses;
}

/* How much of the swing is sync depends on the picture, so several heights are tried. */
static struct pulses best_slice(const struct trace *trace)
{
    struct pulses best = {0};
    double height = swing_of(trace);
    for (int i = 0; i < SLICE_LEVELS; i++) {
        height *= 0.55;
        const struct pulses pulses = slice(trace, height);
        free(pulses.lines > best.lines ? best.all : pulses.all);
        best = pulses.lines > best.lines ? pulses : best;
    }
    return best;
}

static double mean_level(const struct trace *trace, const struct pulse *pulse, double from,
                         double to)
{
    const int first = (int)nearest(pulse->start + from * pulse->period);
    const int last = (int)nearest(pulse->start + to * pulse->period);
    double sum = 0;
    for (int i = first; i <= last; i++) {
        sum += trace->points[i < trace->count ? i : trace->count - 1];
    }
    return sum / (last - first + 1);
}

/* Of the middle half, which leaves out damaged lines and still averages noise. */
static double trimmed_mean(double *values, int count)
{
    double sum = 0;
    qsort(values, (size_t)count, sizeof *values, compare);
    const int skipped = count / 4;
    for (int i = skipped; i < count - skipped; i++) {
        sum += values[i];
    }
    return sum / (count - 2 * skipped);
}

static void measure_lines(const struct trace *trace, const struct pulses *pulses,
                          struct sync_survey *survey)
{
    double *const periods = allocate((size_t)pulses->lines, 3 * sizeof *periods);
    double *const porches = periods + pulses->lines;
    double *const depths = porches + pulses->lines;
    int line = 0;
    for (const struct pulse *pulse = pulses->all; line < pulses->lines; pulse++) {
        if (pulse->period != 0) {
            survey->first_line += line == 0 ? pulse->start * trace->step : 0;
            periods[line] = pulse->period;
            porches[line] = mean_level(trace, pulse, PORCH_FROM, PORCH_TO);
            depths[line] = porches[line] - mean_level(trace, pulse, TIP_FROM, TIP_TO);
            line++;
        }
    }
    const double depth = trimmed_mean(depths, line);
    survey->has_lines = depth > 0;
    survey->line_period = trimmed_mean(periods, line) * trace->step;
    survey->blanking = trace->sign * trimmed_mean(porches, line);
    survey->sync_depth = trace->sign * depth;
    free(periods);
}

static bool is_broad(const struct pulse *pulse, double period)
{
    return pulse->width > NARROWEST_BROAD * period && pulse->width < WIDEST_BROAD * period;
}

/* In the first field of a frame the broad pulses begin with a line, and in the second half-way. */
static bool is_on_line(const struct pulses *pulses, int index, double period)
{
    for (int distance = 1; distance < pulses->count; distance++) {
        const int other = index >= distance ? index - distance : distance;
        /* Equalising pulses pass for lines of half the length. */
        if (pulses->all[other].period > 0.75 * period) {
            const double lines = (pulses->all[other].start - pulses->all[index].start) / period;
            return nearest(2 * lines) % 2 == 0;
        }
    }
    return true;
}

/* A run of broad pulses counts only if its start is in view. */
static void find_fields(const struct trace *trace, const struct pulses *pulses, int64_t first,
                        struct sync_survey *survey)
{
    const double period = survey->line_period / trace->step;
    for (int i = 1; i + 1 < pulses->count && survey->field_count < SURVEY_MAX_FIELDS; i++) {
        const struct pulse *const pulse = &pulses->all[i];
        if (!is_broad(pulse - 1, period) && is_broad(pulse, period) &&
            is_broad(pulse + 1, period)) {
            survey->fields[survey->field_count++] =
                (struct field_sync){(double)first + (pulse->start + AVERAGED / 2.0) * trace->step,
                                    is_on_line(pulses, i, period)};
        }
    }
}

/* Turned over, a white stripe looks like sync too, but it is on fewer lines. */
static struct pulses slice_either_way(struct trace *trace)
{
    find_floors(trace);
    const struct pulses upright = best_slice(trace);
    turn_over(trace);
    const struct pulses inverted = best_slice(trace);
    if (inverted.lines > upright.lines) {
        free(upright.all);
        return inverted;
    }
    free(inverted.all);
    turn_over(trace);
    return upright;
}

struct sync_survey survey_sync(const struct survey_request *request)
{
    struct sync_survey survey = {.first_line = (double)request->first};
    struct trace trace = read_trace(request);
    const struct pulses pulses =
        trace.count >= FLOOR_SPAN ? slice_either_way(&trace) : (struct pulses){0};
    if (pulses.lines >= FEWEST_LINES) {
        measure_lines(&trace, &pulses, &survey);
    }
    if (survey.has_lines) {
        /* Half-way up, an edge is at the same place in every stretch. */
        const struct pulses halved = slice(&trace, fabs(survey.sync_depth) / 2);
        find_fields(&trace, &halved, request->first, &survey);
        free(halved.all);
    }
    free(pulses.all);
    free(trace.points);
    free(trace.floors);
    return survey;
}
