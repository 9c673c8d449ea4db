/*
 * Listens to the back porch with free-running oscillators, to tell what colour reference it holds.
 * Standard detection and the colour killer both rely on it, whatever the subcarrier PLL is doing.
 */
#ifndef DECODER_DSP_BURST_METER_H
#define DECODER_DSP_BURST_METER_H

#include "decoder_dsp/front_end.h"

/* Peak amplitudes of sin and cos, in the units of a line. */
struct phasor {
    int32_t u;
    int32_t v;
};

/* An oscillator as one line sees it. */
struct oscillator {
    uint32_t phase; /* at pixel 0 */
    uint32_t step;  /* per pixel */
};

struct correlation {
    int64_t real;
    int64_t imaginary;
};

struct burst_probe {
    struct phasor history[2];
    struct correlation with[2]; /* the burst one and two lines before, averaged */
    int64_t power;
};

struct burst_meter {
    struct burst_probe probes[BAND_COUNT];
    int64_t secam_swing; /* the porch frequency's alternation, averaged */
    int64_t secam_power;
    bool odd_line;
};

struct colour_reference {
    int amplitude; /* of the part that is coherent from line to line; 0 if there is none */
    enum colour_system system;
    enum carrier_band band;
};

/* `frequency` is per ADC sample, and `phase` holds at the start of the line. */
struct oscillator oscillator_for(uint32_t phase, uint32_t frequency,
                                 const struct line_timing *timing);

#define GATE_PIXELS 24

/* A Hann window that sums to 1024. */
extern const int16_t burst_gate_window[GATE_PIXELS];

/* The carrier under that window, about pixel `centre`. */
struct phasor burst_gate(const int16_t *pixels, int centre, struct oscillator oscillator,
                         const struct decoder_tables *tables);

struct phasor burst_demodulate(const int16_t *pixels, struct oscillator oscillator,
                               const struct raster *raster, const struct decoder_tables *tables);

/* Whether the burst's two ends are in opposite phase. `nominal` is its usual peak. */
bool burst_is_split(const int16_t *pixels, struct oscillator oscillator, int nominal,
                    const struct raster *raster, const struct decoder_tables *tables);

/* Call on every line. */
void burst_meter_add_line(struct burst_meter *meter, const int16_t *pixels,
                          const struct line_timing *timing, const struct raster *raster,
                          const struct decoder_tables *tables);

struct colour_reference burst_meter_read(const struct burst_meter *meter);

/* Whether SECAM's identification stands well clear of the noise. */
bool burst_meter_is_steady_secam(const struct burst_meter *meter);

/* Whether the line just added carries SECAM's red signal. */
bool burst_meter_is_red_line(const struct burst_meter *meter);

#endif
