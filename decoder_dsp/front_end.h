/* From analog samples to line-locked lines: walks sync, line PLL, vertical, clamp, AGC and ADC. */
#ifndef DECODER_DSP_FRONT_END_H
#define DECODER_DSP_FRONT_END_H

#include "decoder_dsp/clamp_agc.h"
#include "decoder_dsp/line_pll.h"
#include "decoder_dsp/standard.h"
#include "decoder_dsp/sync_separator.h"
#include "decoder_dsp/tables.h"
#include "decoder_dsp/vertical.h"

/* Room for the longest line, the one skipped on meeting a new signal, and the margins. */
#define FRONT_END_SAMPLES 6144

/* Pixels made beyond the end of the line, for the filters that follow. */
#define LINE_OVERRUN 32

/* A chip whose clock does not follow the lines samples them differently. */
struct sampling {
    bool is_fixed;   /* pixels are two ADC samples apart, whatever the line rate */
    bool is_on_grid; /* a line starts on a pixel of this grid, not at its sync edge */
    int64_t grid;    /* where one such pixel lies, in ADC samples as Q16 */
};

struct front_end_settings {
    struct sampling sampling;
    bool is_separate; /* chroma has an input of its own */
    int chroma_gain;  /* of that input while the gain is manual; otherwise it shares the AGC's */
    bool anti_alias;
    int slice_eighths;
    struct level_settings levels;
    struct line_pll_settings pll;
    struct vertical_settings vertical;
};

struct front_end {
    int16_t samples[FRONT_END_SAMPLES];
    int16_t chroma_samples[FRONT_END_SAMPLES];
    int16_t filtered[FRONT_END_SAMPLES]; /* `samples` after the anti-alias filter */
    int filtered_count;
    int64_t first; /* the index in time of samples[0] */
    int count;

    struct line_pll pll;
    struct vertical vertical;
    struct clamp_agc levels;
    struct sync_pulse last_pulse;
    int lines_without_pulse;
    int noise;     /* on the sync tip, in Q16 of the sync amplitude */
    int jump;      /* the largest timing error of the last field, in samples */
    int next_jump; /* of this field so far */
};

/* How a line's pixels lie in time, in ADC samples as Q16. */
struct line_timing {
    int64_t start;
    int32_t step;
    bool has_burst_place; /* line sync was found, clear of the vertical interval */
    bool has_picture_place;
};

/* `now` is the index of the first sample that will be fed. */
void front_end_reset(struct front_end *front, int64_t now, const struct raster *raster);

/* The next line can be made once all samples before this index have been fed. */
int64_t front_end_due(const struct front_end *front);

/* The index of the next sample to feed. */
int64_t front_end_fed(const struct front_end *front);

/* Where to write the next `count` samples. They must not go past front_end_due(). */
int16_t *front_end_feed(struct front_end *front, int count);

/* Where to write the separate chroma for the `count` samples just fed. */
int16_t *front_end_feed_chroma(struct front_end *front, int count);

/* Makes raster->pixels + LINE_OVERRUN pixels from 0H, and as much chroma if that is separate. */
struct line_timing front_end_line(struct front_end *front,
                                  const struct front_end_settings *settings,
                                  const struct raster *raster, const struct decoder_tables *tables,
                                  int16_t *pixels, int16_t *chroma);

#endif
