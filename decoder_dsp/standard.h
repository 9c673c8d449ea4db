/* The composite standards as a decoder knows them, and the units of a decoded line. */
#ifndef DECODER_DSP_STANDARD_H
#define DECODER_DSP_STANDARD_H

#include "cpu/cpu.h"

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

enum standard {
    STANDARD_NTSC,
    STANDARD_PAL,
    STANDARD_SECAM,
    STANDARD_NTSC_443,
    STANDARD_PAL_M,
    STANDARD_PAL_NC,
    STANDARD_PAL_60,
    STANDARD_COUNT,
    STANDARD_AUTO = STANDARD_COUNT
};

enum colour_system { SYSTEM_NTSC, SYSTEM_PAL, SYSTEM_SECAM, SYSTEM_COUNT };

enum carrier_band { BAND_358, BAND_443, BAND_COUNT };

struct standard_info {
    enum colour_system system;
    enum carrier_band band;
    bool is_50hz;
    uint32_t carrier_centihertz; /* SECAM: the centre of the bell */
};

const struct standard_info *standard_info(enum standard standard);

/* The line-locked sampling grid. The ADC takes two samples to a pixel. */
struct raster {
    int pixels;      /* in a whole line */
    int first_pixel; /* from 0H to the picture */
    int half_lines;  /* in a field */
    int adc_hz;      /* the clock that this grid assumes */
};

const struct raster *raster_for(bool is_50hz, bool square_pixels);

static inline int raster_pixel_at(const struct raster *raster, int nanoseconds)
{
    return (int)((int64_t)nanoseconds * raster->adc_hz / 2000000000);
}

/* A frequency as the angle that it turns through in one ADC sample. */
static inline uint32_t raster_frequency(const struct raster *raster, uint32_t centihertz)
{
    return (uint32_t)(((uint64_t)centihertz << 32) / (100 * (uint64_t)raster->adc_hz));
}

#define MAX_PIXELS 944

/* Line buffers have this much room on each side, so that filters need no edge cases. */
#define LINE_PAD 64
#define LINE_SIZE (MAX_PIXELS + 2 * LINE_PAD)
#define HALF_LINE_SIZE ((MAX_PIXELS / 2 + 2 * LINE_PAD + 15) / 16 * 16)

/* A vector that straddles two cache lines costs twice as much. */
#define LINE_ALIGNED _Alignas(CPU_ALIGNMENT)

/* No filter reads further past a line's ends than this, so no more of the room needs clearing. */
#define LINE_MARGIN 16

static inline void clear_margins(int16_t *line, int count)
{
    memset(line - LINE_MARGIN, 0, LINE_MARGIN * sizeof *line);
    memset(line + count, 0, LINE_MARGIN * sizeof *line);
}

/* After the ADC a sample counts sixteenths of a 10-bit code, upward from nominal blanking. */
#define UNITS_PER_CODE 16
#define BLANKING_CODE 240
#define SYNC_UNITS (224 * UNITS_PER_CODE)

/* Picture samples on their way out count 32nds of an 8-bit code, from black or from grey. */
#define PICTURE_BITS 5
#define PICTURE_CODE (1 << PICTURE_BITS)

/* U and V at half the pixel rate and half their amplitude on the subcarrier. */
struct chroma_line {
    int16_t u[HALF_LINE_SIZE];
    int16_t v[HALF_LINE_SIZE];
};

/* Where a standard puts things once the AGC has brought its sync to SYNC_UNITS. */
struct video_levels {
    int black;
    int white;
    int burst; /* peak */
};

/* On 625 lines, set-up may also be taken to mean PAL-N's 40 IRE of sync. */
enum setup { SETUP_NONE, SETUP_PLAIN, SETUP_WITH_40_IRE };

struct video_levels video_levels_for(enum standard standard, enum setup setup);

#endif
