#include "decoder_dsp/sync_separator.h"

#include "decoder_dsp/dot_product.h"
#include "decoder_dsp/fixed.h"

enum {
    STEP = 4, /* between smoothed samples */
    NOMINAL_PERIOD = 1728,
    TIP_FROM = 28, /* 1.0 to 3.4 us */
    TIP_TO = 92,
    PORCH_FROM = 156, /* 5.8 to 7.9 us */
    PORCH_TO = 212,
    SEARCH_BOX = 104, /* a little narrower than line sync */
    EDGE_HALF_WIDTH = 10,
};

const int16_t sync_smoothing[SMOOTH_TAPS] = {1, 1, 1, 1, 2, 2, 2, 2, 2, 2, 2, 2, 1, 1, 1, 1};

static int smooth(const int16_t *x)
{
    return dot_product(x - SMOOTH_TAPS / 2, sync_smoothing, SMOOTH_TAPS);
}

/* The least result of smooth() that is not below `level`, when that is rounded toward zero. */
static int smooth_for(int level)
{
    const int64_t beyond = (int64_t)(level - 1) * SMOOTH_GAIN + (level > 0 ? SMOOTH_GAIN - 1 : 0);
    return (int)(beyond >> LEVEL_BITS) + 1;
}

static int scaled(int offset, const struct sync_slicer *slicer)
{
    return offset * slicer->period / NOMINAL_PERIOD;
}

/* Windows STEP apart overlap so that they weigh every sample alike, but for those near the ends. */
int sync_level(const int16_t *x, int from, int to)
{
    static const int16_t ramp[SMOOTH_TAPS] = {5, 5, 5, 5, 3, 3, 3, 3, 1, 1, 1, 1};
    const int count = max_int((to - from + STEP - 1) / STEP, 1);
    const int16_t *const first = x + from - SMOOTH_TAPS / 2;
    const int length = count * STEP;
    const int64_t sum = (int64_t)sum_of(first, length) * (SMOOTH_GAIN / STEP) +
                        dot_product(first + length, ramp, SMOOTH_TAPS) -
                        dot_product(first, ramp, SMOOTH_TAPS);
    return (int)(sum * (1 << LEVEL_BITS) / ((int64_t)count * SMOOTH_GAIN));
}

int sync_peak_level(const int16_t *x, int from, int to)
{
    int peak = smooth(x + from);
    for (int i = from; i < to; i += SMOOTH_TAPS) {
        peak = max_int(peak, smooth(x + i));
    }
    return peak * (1 << LEVEL_BITS) / SMOOTH_GAIN;
}

static int percent_below(const int16_t *x, int from, int to, int level)
{
    const int limit = smooth_for(level);
    int below = 0;
    int count = 0;
    for (int i = from; i < to || count == 0; i += STEP) {
        below += smooth(x + i) < limit;
        count++;
    }
    return 100 * below / count;
}

static void measure_levels(const int16_t *x, const struct sync_slicer *slicer,
                           struct sync_pulse *pulse)
{
    pulse->tip = sync_level(x, scaled(TIP_FROM, slicer), scaled(TIP_TO, slicer));
    pulse->amplitude =
        sync_level(x, scaled(PORCH_FROM, slicer), scaled(PORCH_TO, slicer)) - pulse->tip;
}

static int tip_noise(const int16_t *x, int tip)
{
    int sum = 0;
    for (int i = TIP_FROM; i < TIP_TO; i++) {
        sum += abs_int(x[i] * (1 << LEVEL_BITS) - tip);
    }
    return sum / (TIP_TO - TIP_FROM);
}

static bool has_line_sync_shape(const int16_t *x, const struct sync_slicer *slicer,
                                const struct sync_pulse *pulse)
{
    const int half = pulse->tip + pulse->amplitude / 2;
    return pulse->amplitude >= slicer->min_amplitude && pulse->amplitude > 2 * pulse->noise &&
           percent_below(x, 16, scaled(100, slicer), half) >= 85 &&
           percent_below(x, scaled(PORCH_FROM, slicer), scaled(PORCH_TO, slicer), half) <= 25;
}

/* The area under an edge gives its position, and averages the noise of all its samples. */
static int32_t edge_by_area(const int16_t *x, const struct sync_pulse *pulse)
{
    int64_t area = 0;
    for (int i = -EDGE_HALF_WIDTH; i < EDGE_HALF_WIDTH; i++) {
        area += x[i] * (1 << LEVEL_BITS) - pulse->tip;
    }
    const int64_t high =
        clamp_i64(area * Q16_ONE / pulse->amplitude, 0, (int64_t)2 * EDGE_HALF_WIDTH * Q16_ONE);
    return (int32_t)high - EDGE_HALF_WIDTH * Q16_ONE - Q16_ONE / 2;
}

bool sync_measure(const int16_t *x, int guess, const struct sync_slicer *slicer,
                  struct sync_pulse *pulse)
{
    measure_levels(x + guess, slicer, pulse);
    if (pulse->amplitude < slicer->min_amplitude) {
        return false;
    }

    /* Walk back out of the tip, which keeps the end of the picture out of the way. */
    const int slice = smooth_for(pulse->tip + pulse->amplitude * slicer->slice_eighths / 8);
    int edge = guess + SYNC_REACH;
    while (edge >= guess - SYNC_REACH && smooth(x + edge) < slice) {
        edge--;
    }
    if (edge == guess + SYNC_REACH || edge < guess - SYNC_REACH) {
        return false;
    }

    measure_levels(x + edge, slicer, pulse);
    pulse->noise = tip_noise(x + edge, pulse->tip);
    if (!has_line_sync_shape(x + edge, slicer, pulse)) {
        return false;
    }
    pulse->edge = edge * Q16_ONE + edge_by_area(x + edge, pulse);
    return true;
}

static int sum_of_step(const int16_t *x)
{
    return x[0] + x[1] + x[2] + x[3];
}

bool sync_search(const int16_t *x, int from, const struct sync_slicer *slicer,
                 struct sync_pulse *pulse)
{
    /* Whatever the amplitude, the tip is the lowest stretch of a line. */
    int change = 0;
    int lowest = 0;
    int best = from;
    for (int i = from; i < from + slicer->period; i += STEP) {
        change += sum_of_step(x + i + SEARCH_BOX) - sum_of_step(x + i);
        if (change < lowest) {
            lowest = change;
            best = i + STEP;
        }
    }
    return sync_measure(x, best - 10, slicer, pulse);
}

bool sync_is_low(const int16_t *x, int edge, const struct sync_pulse *reference)
{
    return sync_level(x, edge + 20, edge + 44) < reference->tip + reference->amplitude / 2;
}

bool sync_is_broad(const int16_t *x, int edge, const struct sync_pulse *reference)
{
    enum { FROM = 192, COUNT = 384 }; /* 7 to 21 us */
    const int sum = sum_of(x + edge + FROM, COUNT);
    return sum / (COUNT >> LEVEL_BITS) < reference->tip + reference->amplitude / 2;
}
