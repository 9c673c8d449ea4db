#include "decoder_dsp/copy_protection.h"

#include "decoder_dsp/fixed.h"
#include "decoder_dsp/sync_separator.h"

enum {
    FIRST_PULSE_ROW = 8,
    LAST_PULSE_ROW = 18,
    REPORT_ROW = 4,
    TIP_FROM_NS = 1000,
    TIP_TO_NS = 3500,
    PULSES_FROM_NS = 8000,
    SHORTEST_PULSE = 16, /* pixels */
    PULSES_IN_A_LINE = 3,
    LINES_IN_A_FIELD = 4,
    STRIPES_IN_A_FIELD = 4,
};

/* The bright pulse after each false sync fades in and out, so only the syncs are counted. */
static int count_false_syncs(const int16_t *pixels, const struct raster *raster)
{
    const int tip = sync_level(pixels, raster_pixel_at(raster, TIP_FROM_NS),
                               raster_pixel_at(raster, TIP_TO_NS)) /
                    (1 << LEVEL_BITS);
    const int slice = min_int(tip / 2, -SYNC_UNITS / 16);
    int pulses = 0;
    int run = 0;
    for (int i = raster_pixel_at(raster, PULSES_FROM_NS); i < raster->pixels - SHORTEST_PULSE;
         i++) {
        run = pixels[i] < slice ? run + 1 : 0;
        pulses += run == SHORTEST_PULSE;
    }
    return pulses;
}

void copy_protection_add_line(struct copy_protection *detector, const int16_t *pixels,
                              const struct raster *raster, int row, int ended_stripe)
{
    if (row == REPORT_ROW) {
        const int stripes = detector->stripes;
        const struct copy_protection_status status = {
            .has_pulses = detector->pulse_lines >= LINES_IN_A_FIELD,
            .stripe_lines = stripes >= STRIPES_IN_A_FIELD
                                ? (detector->striped_lines + stripes / 2) / stripes
                                : 0,
        };
        *detector = (struct copy_protection){.status = status};
    }
    if (row >= FIRST_PULSE_ROW && row <= LAST_PULSE_ROW) {
        detector->pulse_lines += count_false_syncs(pixels, raster) >= PULSES_IN_A_LINE;
    }
    if (ended_stripe > 1) {
        detector->stripes++;
        detector->striped_lines += ended_stripe;
    }
}
