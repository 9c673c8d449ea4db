#include "decoder_dsp/burst_meter.h"

#include "decoder_dsp/fixed.h"

enum {
    /* Every standard's burst is at full height in a gate about this point. */
    BURST_NS = 6750,
    BURST_EARLY_NS = 5700,
    BURST_LATE_NS = 7050,
    END_PIXELS = 8,
    SECAM_EARLY_NS = 7000,
    SECAM_LATE_NS = 8600,
    SECAM_MIDDLE_CENTIHERTZ = 432812500,
    AVERAGE_LINES = 64,
};

const int16_t burst_gate_window[GATE_PIXELS] = {0,  3,  9,  17, 26, 37, 48, 59, 69, 77, 82, 85,
                                                85, 82, 77, 69, 59, 48, 37, 26, 17, 9,  3,  0};

struct oscillator oscillator_for(uint32_t phase, uint32_t frequency,
                                 const struct line_timing *timing)
{
    return (struct oscillator){phase, (uint32_t)(((uint64_t)frequency * timing->step) >> 16)};
}

static struct oscillator free_running(uint32_t centihertz, const struct line_timing *timing,
                                      const struct raster *raster)
{
    const uint32_t frequency = raster_frequency(raster, centihertz);
    const uint32_t phase = (uint32_t)(((uint64_t)timing->start * frequency) >> 16);
    return oscillator_for(phase, frequency, timing);
}

struct phasor burst_gate(const int16_t *pixels, int centre, struct oscillator oscillator,
                         const struct decoder_tables *tables)
{
    int64_t u = 0;
    int64_t v = 0;
    for (int k = 0; k < GATE_PIXELS; k++) {
        const int i = centre - GATE_PIXELS / 2 + k;
        const int weighted = pixels[i] * burst_gate_window[k];
        const struct sine_pair carrier =
            sine_at(tables, oscillator.phase + (uint32_t)i * oscillator.step);
        u += (int64_t)weighted * carrier.sin;
        v += (int64_t)weighted * carrier.cos;
    }
    return (struct phasor){(int32_t)round_shift64(u, 24), (int32_t)round_shift64(v, 24)};
}

struct phasor burst_demodulate(const int16_t *pixels, struct oscillator oscillator,
                               const struct raster *raster, const struct decoder_tables *tables)
{
    return tables->kernels->burst_gate(pixels, raster_pixel_at(raster, BURST_NS), oscillator,
                                       tables);
}

static struct correlation correlate(struct phasor a, struct phasor b)
{
    return (struct correlation){(int64_t)a.u * b.u + (int64_t)a.v * b.v,
                                (int64_t)a.v * b.u - (int64_t)a.u * b.v};
}

static struct phasor short_gate(const int16_t *pixels, int first, struct oscillator oscillator,
                                const struct decoder_tables *tables)
{
    struct phasor sum = {0, 0};
    for (int i = first; i < first + END_PIXELS; i++) {
        const struct sine_pair carrier =
            sine_at(tables, oscillator.phase + (uint32_t)i * oscillator.step);
        sum.u += round_shift(pixels[i] * carrier.sin, 17);
        sum.v += round_shift(pixels[i] * carrier.cos, 17);
    }
    return sum;
}

bool burst_is_split(const int16_t *pixels, struct oscillator oscillator, int nominal,
                    const struct raster *raster, const struct decoder_tables *tables)
{
    const struct phasor early =
        short_gate(pixels, raster_pixel_at(raster, BURST_EARLY_NS), oscillator, tables);
    const struct phasor late =
        short_gate(pixels, raster_pixel_at(raster, BURST_LATE_NS), oscillator, tables);
    return correlate(early, late).real < -(int64_t)nominal * nominal / 6;
}

static void average(int64_t *mean, int64_t value)
{
    *mean += (value * AVERAGE_LINES - *mean) / AVERAGE_LINES;
}

static int64_t magnitude(struct correlation c)
{
    const int64_t real = c.real / AVERAGE_LINES;
    const int64_t imaginary = c.imaginary / AVERAGE_LINES;
    return fixed_sqrt((uint64_t)(real * real + imaginary * imaginary));
}

static void probe_add(struct burst_probe *probe, struct phasor burst, bool counts)
{
    if (counts) {
        for (int age = 0; age < 2; age++) {
            const struct correlation c = correlate(burst, probe->history[age]);
            average(&probe->with[age].real, c.real);
            average(&probe->with[age].imaginary, c.imaginary);
        }
        average(&probe->power, correlate(burst, burst).real);
    }
    probe->history[1] = probe->history[0];
    probe->history[0] = burst;
}

/* Against an oscillator between the two rest frequencies, red lines gain phase and blue lose it. */
static void secam_add(struct burst_meter *meter, const int16_t *pixels,
                      const struct line_timing *timing, const struct raster *raster,
                      const struct decoder_tables *tables)
{
    const struct oscillator middle = free_running(SECAM_MIDDLE_CENTIHERTZ, timing, raster);
    const struct phasor early = tables->kernels->burst_gate(
        pixels, raster_pixel_at(raster, SECAM_EARLY_NS), middle, tables);
    const struct phasor late =
        tables->kernels->burst_gate(pixels, raster_pixel_at(raster, SECAM_LATE_NS), middle, tables);
    const int64_t gained = correlate(late, early).imaginary;

    average(&meter->secam_swing, meter->odd_line ? gained : -gained);
    average(&meter->secam_power, (correlate(early, early).real + correlate(late, late).real) / 2);
}

void burst_meter_add_line(struct burst_meter *meter, const int16_t *pixels,
                          const struct line_timing *timing, const struct raster *raster,
                          const struct decoder_tables *tables)
{
    static const enum standard tuned_to[BAND_COUNT] = {STANDARD_NTSC, STANDARD_PAL};

    meter->odd_line = !meter->odd_line;
    if (!timing->has_burst_place) {
        return;
    }
    for (int band = 0; band < BAND_COUNT; band++) {
        const struct oscillator oscillator =
            free_running(standard_info(tuned_to[band])->carrier_centihertz, timing, raster);
        probe_add(&meter->probes[band], burst_demodulate(pixels, oscillator, raster, tables),
                  timing->has_picture_place);
    }
    if (timing->has_picture_place) {
        secam_add(meter, pixels, timing, raster, tables);
    }
}

struct colour_reference burst_meter_read(const struct burst_meter *meter)
{
    /* A clean SECAM porch swings by 0.7 of its power. */
    if (abs_i64(meter->secam_swing) * 3 > meter->secam_power) {
        const int amplitude = (int)fixed_sqrt((uint64_t)meter->secam_power / AVERAGE_LINES);
        return (struct colour_reference){amplitude, SYSTEM_SECAM, BAND_443};
    }

    const enum carrier_band band =
        meter->probes[BAND_443].power > meter->probes[BAND_358].power ? BAND_443 : BAND_358;
    const struct burst_probe *const probe = &meter->probes[band];
    const int64_t coherent = magnitude(probe->with[1]);

    /* PAL's burst swings by 90 degrees either way, so neighbouring lines do not correlate. */
    return (struct colour_reference){
        .amplitude = coherent * 3 * AVERAGE_LINES > probe->power ? (int)fixed_sqrt(coherent) : 0,
        .system = magnitude(probe->with[0]) * 2 > coherent ? SYSTEM_NTSC : SYSTEM_PAL,
        .band = band,
    };
}

bool burst_meter_is_steady_secam(const struct burst_meter *meter)
{
    return abs_i64(meter->secam_swing) * 2 > meter->secam_power;
}

bool burst_meter_is_red_line(const struct burst_meter *meter)
{
    return meter->odd_line == (meter->secam_swing > 0);
}
