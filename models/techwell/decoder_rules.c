#include "models/techwell/decoder_rules.h"

#include <stdlib.h>

enum { UNIT_SCALE = 0x100, BANK_VALUE_BITS = 0x3F };

const struct raster *tw_raster_to_fit(const struct decoder_status *status,
                                      const struct decoder_settings *settings, bool fc27)
{
    const bool is_known =
        settings->standard != STANDARD_AUTO || (status->has_video && status->has_detected);
    return raster_for(!is_known || status->output_is_50hz, !fc27);
}

bool tw_crop_passes_line(const struct raster *raster, unsigned hdelay, unsigned hactive)
{
    return hdelay + hactive >= (unsigned)raster->pixels;
}

bool tw_crop_passes_field(const struct raster *raster, unsigned vdelay, unsigned vactive)
{
    return 2 * (vdelay + vactive) >= (unsigned)raster->half_lines;
}

static bool is_near(int64_t hz, const struct raster *raster)
{
    return llabs(hz - raster->adc_hz) < raster->adc_hz / 100;
}

bool tw_clock_fits_fc27(int64_t hz, bool fc27)
{
    return is_near(hz, raster_for(false, !fc27)) || is_near(hz, raster_for(true, !fc27));
}

bool tw_scale_enlarges(const struct rule_view *view)
{
    return view->value < UNIT_SCALE;
}

bool tw_skips_bank_select(const struct rule_view *view)
{
    return view->value != rule_get(view, view->rule->field) &&
           (view->access->value & BANK_VALUE_BITS) != 0;
}
