#include "decoder_dsp/secam.h"

#include "decoder_dsp/fixed.h"

#include <string.h>

enum {
    CARRIER_STARTS_NS = 5800,
    /* By now the bell has settled, and the carrier is still at rest. */
    DEMODULATE_FROM_NS = 8600,
    BELL_HZ = 4286000,
    DE_EMPHASIS_HZ = 85000,
    CATCH_UP_HZ = 600000,
    LIMIT_MARGIN_HZ = 30000,
    REST_SAMPLES = 3,
};

struct component {
    int rest_hz;
    int lowest_hz; /* the transmitter clips its deviation here */
    int highest_hz;
    int hz_per_unit; /* the deviation for U or V equal to the luma range */
};

/* 230 kHz x 1.505 / 0.493, and 280 kHz x -1.902 / 0.877. */
static const struct component blue = {4250000, -350000, 506000, 702130};
static const struct component red = {4406250, -506000, 350000, -607252};

/* The Q15 weight of a new sample in a one-pole low-pass, 1 - exp(-w), by its Pade form. */
static int one_pole(int corner_hz, int rate_hz)
{
    const int64_t w = 205887LL * corner_hz / rate_hz;
    return (int)(w * 65536 / (65536 + w));
}

/*
 * The transmitter's shaping is (1 + 16 jF) / (1 + 1.26 jF). About its centre, the inverse is
 * 1.26 / 16 of the input and the rest through one pole at f0 / 32.
 */
static int32_t bell(int64_t *pole, int64_t sample, int weight)
{
    const int64_t step = ((sample * 256 - *pole) * weight) >> 15;
    const int64_t result = *pole + step / 2 + sample * (256 * 11 / 128);
    *pole += step;
    return (int32_t)result;
}

static void bell_angles(uint32_t *angles, const struct chroma_line *band, int from, int to,
                        int rate_hz, const struct kernels *kernels)
{
    const int weight = one_pole(BELL_HZ / 32, rate_hz);
    int32_t x[HALF_LINE_SIZE];
    int32_t y[HALF_LINE_SIZE];
    int64_t u = 0;
    int64_t v = 0;
    for (int i = from; i < to; i++) {
        x[i] = bell(&u, band->u[LINE_PAD + i], weight);
        y[i] = bell(&v, band->v[LINE_PAD + i], weight);
    }
    kernels->fixed_atan2_many(angles + from, y + from, x + from, to - from);
}

static void measure_deviation(int32_t *hz, const uint32_t *angles, int from, int to, int rate_hz,
                              const struct component *component)
{
    for (int i = from; i < to; i++) {
        const int64_t turned = (int32_t)(angles[i + 1] - angles[i - 1]);
        hz[i] = (int32_t)clamp_i64(((turned * rate_hz) >> 33) + BELL_HZ - component->rest_hz,
                                   2LL * component->lowest_hz, 2LL * component->highest_hz);
    }
}

/*
 * A transmitter clips the overshoot of its pre-emphasis, which leaves a plain de-emphasis short of
 * the colour for half a bar. The sign of it is a deviation that has come to rest, away from the
 * limits, while the filter still has far to go.
 */
static bool filter_lags(const int32_t *hz, int32_t slow)
{
    return 2 * abs_int(hz[0] - hz[-REST_SAMPLES]) < abs_int(hz[0] - slow);
}

static bool is_clipped(int32_t hz, const struct component *component)
{
    return hz < component->lowest_hz + LIMIT_MARGIN_HZ ||
           hz > component->highest_hz - LIMIT_MARGIN_HZ;
}

/* De-emphasis is a third of the input, and two thirds through one pole at 85 kHz. */
static void de_emphasise(int16_t *out, const int32_t *hz, int from, int to, int rate_hz,
                         const struct component *component, int luma_range)
{
    const int64_t scale = (int64_t)luma_range * (1 << 23) / component->hz_per_unit;
    const int weight = one_pole(DE_EMPHASIS_HZ, rate_hz);
    const int catch_up_weight = one_pole(CATCH_UP_HZ, rate_hz);
    int32_t slow = 0;
    int lagging = 0;
    for (int i = from; i < to; i++) {
        lagging = filter_lags(hz + i, slow) && !is_clipped(hz[i], component) ? lagging + 1 : 0;
        const bool catches_up = lagging > REST_SAMPLES;
        const int32_t step =
            (int32_t)(((int64_t)(hz[i] - slow) * (catches_up ? catch_up_weight : weight)) >> 15);
        out[i] = (int16_t)round_shift64((hz[i] + 2 * slow + step) / 3 * scale, 24);
        slow += step;
    }
}

void secam_decode(struct chroma_line *held, const struct chroma_line *band,
                  const struct composite_line *line, int count, const struct raster *raster,
                  int luma_range, const struct kernels *kernels)
{
    const struct component *const component = line->is_red ? &red : &blue;
    int16_t *const out = (line->is_red ? held->v : held->u) + LINE_PAD;
    const int rate_hz = (int)((int64_t)raster->adc_hz * (Q16_ONE / 2) / line->timing.step);
    const int from = raster_pixel_at(raster, DEMODULATE_FROM_NS) / 2;
    uint32_t angles[HALF_LINE_SIZE] = {0};
    int32_t hz[HALF_LINE_SIZE] = {0};

    bell_angles(angles, band, raster_pixel_at(raster, CARRIER_STARTS_NS) / 2, count, rate_hz,
                kernels);
    measure_deviation(hz, angles, from, count - 1, rate_hz, component);
    memset(out, 0, (size_t)count * sizeof *out);
    de_emphasise(out, hz, from, count - 1, rate_hz, component, luma_range);
}
