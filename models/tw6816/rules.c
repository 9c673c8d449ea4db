/* The rules of the TW6816's datasheet. */
#include "models/common/i2c_rules.h"
#include "models/techwell/decoder_rules.h"
#include "models/tw6816/core.h"
#include "models/tw6816/tw6816.h"

enum { S_BC_RGB16 = 2, S_BC_RGB15 };

#define DITHERED (CODE(10) | CODE(11))
#define UNLISTED_FORMATS (CODES_FROM(7) & ~DITHERED)

#define DITHER_NAME "dither-without-format", "a dithered colour format needs S_BC_ to be 2 or 3"
#define LENGTH_NAME "serial-length", "RDLEN and WDLEN must be 1 to 4"

static const struct tw6816 *core_of(const struct rule_view *view)
{
    return (const struct tw6816 *)view->chip;
}

static const struct raster *raster_of(const struct rule_view *view)
{
    const struct video_decoder *const video =
        &core_of(view)->decoders[PCI_PAGE_FUNCTION(view->page)];
    return tw_raster_to_fit(&video->status, video->settings, rule_get(view, &DEC_FC27));
}

/* Each field of the picture has a window, so a crop's rule names its delay. */
static bool crop_passes_line(const struct rule_view *view)
{
    return tw_crop_passes_line(raster_of(view), rule_get(view, view->rule->with[0]), view->value);
}

static bool crop_passes_field(const struct rule_view *view)
{
    return tw_crop_passes_field(raster_of(view), rule_get(view, view->rule->with[0]), view->value);
}

static bool fc27_misfits_clock(const struct rule_view *view)
{
    return !tw_clock_fits_fc27(core_of(view)->xti.hz, view->value);
}

static bool lacks_dither_format(const struct rule_view *view)
{
    const unsigned format = rule_get(view, &CAP_S_BC);
    return format != S_BC_RGB16 && format != S_BC_RGB15;
}

/* A length of 0 is what a driver leaves in the direction that it does not use. */
static bool starts_with_no_length(const struct rule_view *view)
{
    return rule_get(view, rule_get(view, &SB_RW) ? &SB_RDLEN : &SB_WDLEN) == 0;
}

static bool starts_too_fast(const struct rule_view *view)
{
    const int64_t period = 2LL * rule_get(view, &SB_CLK);
    return rule_get(view, &SB_MODE) && core_of(view)->pci_clock.hz > period * I2C_FASTEST_HZ;
}

static const struct rule rules[] = {
    {TW_LINE_CROP_NAME, RULE_ON_SETTINGS, &DEC_HACTIVE, .is_broken = crop_passes_line,
     .with = {&DEC_HDELAY, &DEC_STD, &DEC_FC27}},
    {TW_LINE_CROP_NAME, RULE_ON_SETTINGS, &F2_HACTIVE, .when = &F2_CNT,
     .is_broken = crop_passes_line, .with = {&F2_HDELAY, &DEC_STD, &DEC_FC27}},
    {TW_FIELD_CROP_NAME, RULE_ON_SETTINGS, &DEC_VACTIVE, .is_broken = crop_passes_field,
     .with = {&DEC_VDELAY, &DEC_STD}},
    {TW_FIELD_CROP_NAME, RULE_ON_SETTINGS, &F2_VACTIVE, .when = &F2_CNT,
     .is_broken = crop_passes_field, .with = {&F2_VDELAY, &DEC_STD}},
    {TW_SCALE_NAME, RULE_ON_SETTINGS, &F2_HSCALE, .when = &F2_CNT, .is_broken = tw_scale_enlarges},
    {TW_SCALE_NAME, RULE_ON_SETTINGS, &F2_VSCALE, .when = &F2_CNT, .is_broken = tw_scale_enlarges},
    {TW_PIXEL_CLOCK_NAME, RULE_ON_SETTINGS, &DEC_FC27, .is_broken = fc27_misfits_clock,
     .with = {&FN_FIFO_EN}},
    {DITHER_NAME, RULE_ON_SETTINGS, &CAP_COLORF, .codes = DITHERED,
     .is_broken = lacks_dither_format, .with = {&CAP_S_BC}},
    {DITHER_NAME, RULE_ON_SETTINGS, &CAP_COLORF2, .codes = DITHERED, .when = &CAP_ODDEVENSEP,
     .is_broken = lacks_dither_format, .with = {&CAP_S_BC}},

    {"sbtrig-without-sbmode", "SBMODE must be 1 before SBTRIG starts a transfer", RULE_ON_WRITE,
     &SB_TRIG, .codes = CODE(1), .unless = &SB_MODE},
    {LENGTH_NAME, RULE_ON_WRITE, &SB_RDLEN, .codes = CODES_FROM(5)},
    {LENGTH_NAME, RULE_ON_WRITE, &SB_WDLEN, .codes = CODES_FROM(5)},
    {LENGTH_NAME, RULE_ON_WRITE, &SB_TRIG, .codes = CODE(1), .when = &SB_MODE,
     .is_broken = starts_with_no_length},
    {I2C_TOO_FAST_NAME, RULE_ON_WRITE, &SB_TRIG, .codes = CODE(1), .is_broken = starts_too_fast,
     .with = {&SB_CLK}},

    {"special-cycles", "SPECIAL_CYCLES must be 0", RULE_ON_WRITE, &CFG_SPECIAL_CYCLES,
     .codes = CODE(1)},
    {"unsupported-power-state", "the chip has D0 and D3hot, but neither D1 nor D2", RULE_ON_WRITE,
     &CFG_POWER_STATE, .codes = CODE(1) | CODE(2)},

    TW_DECODER_RULES(DEC_),
    /* These two lie in two bytes, which a driver may write one at a time. */
    {RESERVED_VALUE_NAME, RULE_ON_SETTINGS, &CAP_COLORF, .codes = UNLISTED_FORMATS},
    {RESERVED_VALUE_NAME, RULE_ON_SETTINGS, &CAP_COLORF2, .codes = UNLISTED_FORMATS},
    RESERVED_VALUES(DEC_IFSEL, CODES_FROM(1)),
    RESERVED_VALUES(AUD_AMODE, CODES_FROM(2)),
    RESERVED_VALUES(AUD_ACKGVMODE, CODE(3)),
    RESERVED_VALUES(AUD_ACLKSEL, CODE(3) | CODES_FROM(5)),
};

const struct rule_set tw6816_rules = {RULES(rules)};
