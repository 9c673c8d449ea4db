#include "models/techwell/rules.h"

#include "models/techwell/decoder_rules.h"
#include "models/techwell/tw286x.h"

enum { AFMD_44_1_KHZ = 3, AFMD_48_KHZ, PLAYBACK_LOCK_ACKN = 0x100 };

static const struct tw286x *core_of(const struct rule_view *view)
{
    return (const struct tw286x *)view->chip;
}

static const struct tw_channel *channel_of(const struct rule_view *view)
{
    return &core_of(view)->channels[view->page * TW_GROUP + view->instance];
}

static const struct raster *raster_of(const struct rule_view *view)
{
    const struct tw_channel *const channel = channel_of(view);
    return tw_raster_to_fit(&channel->status, &channel->settings, rule_get(view, &TW_FC27));
}

static bool crop_passes_line(const struct rule_view *view)
{
    return tw_crop_passes_line(raster_of(view), rule_get(view, &TW_HDELAY), view->value);
}

/* Until there is a standard, the register does not show the VACTIVE that is in use. */
static bool crop_passes_field(const struct rule_view *view)
{
    return tw_crop_passes_field(raster_of(view), rule_get(view, &TW_VDELAY),
                                (unsigned)channel_of(view)->controls.VACTIVE);
}

static bool clamp_ends_first(const struct rule_view *view)
{
    return view->value <= rule_get(view, &TW_CLPST);
}

static bool has_usable_clock(const struct rule_view *view)
{
    return tw_clock_explain(&core_of(view)->clock, core_of(view)->pages) == NULL;
}

/* A chip whose outputs are off may sleep with no clock at all. */
static bool clock_misfits_crystal(const struct rule_view *view)
{
    const bool sleeps = tw_clock_hz(&core_of(view)->clock) == 0 && !rule_get(view, &TW_OE);
    return !has_usable_clock(view) && !sleeps;
}

static bool fc27_misfits_clock(const struct rule_view *view)
{
    return has_usable_clock(view) &&
           !tw_clock_fits_fc27(tw_clock_hz(&core_of(view)->clock), view->value);
}

static bool has_long_frames(const struct rule_view *view)
{
    return rule_get(view, &TW_AFAUTO) && (rule_get(view, &TW_AIN5MD) || rule_get(view, &TW_AFS384));
}

static bool locks_to_wrong_count(const struct rule_view *view)
{
    return rule_get(view, &TW_ACLKRMASTER) && view->value != PLAYBACK_LOCK_ACKN;
}

static bool is_cascaded(const struct tw286x *first, const struct tw286x *second)
{
    return first->audio.behind == &second->audio.link &&
           field_get(second->pages, &TW_SMD) >= TW_SMD_CASCADE;
}

static bool neighbour_lacks_ain5md(const struct rule_view *view)
{
    const struct chip_list *const chips = &view->chip->surroundings->chips;
    for (int i = 0; i < chips->count; i++) {
        const struct rule_set *const rules = chips->at[i]->type->rules;
        const struct tw286x *const other = (const struct tw286x *)chips->at[i];
        if (rules != NULL && rules->shared == &tw286x_rules &&
            (is_cascaded(core_of(view), other) || is_cascaded(other, core_of(view))) &&
            field_get(other->pages, &TW_AIN5MD) == 0) {
            return true;
        }
    }
    return false;
}

#define PULSED(id)                                                                                 \
    {                                                                                              \
        "audio-adc-bit-left-set", "this bit does not clear itself, and must be set back to 0",     \
            RULE_ON_SETTINGS, &(id), .codes = CODE(1)                                              \
    }

static const struct rule rules[] = {
    {"vshp-without-comb", "VSHP must be 0 while COMB is 0", RULE_ON_SETTINGS, &TW_VSHP,
     .codes = CODES_FROM(1), .unless = &TW_COMB},
    {TW_LINE_CROP_NAME, RULE_ON_SETTINGS, &TW_HACTIVE, .is_broken = crop_passes_line,
     .with = {&TW_HDELAY, &TW_STD, &TW_FC27}},
    {TW_FIELD_CROP_NAME, RULE_ON_SETTINGS, &TW_VACTIVE, .is_broken = crop_passes_field,
     .with = {&TW_VDELAY, &TW_STD}},
    {"clamp-ends-before-start", "CLPEND must be larger than CLPST", RULE_ON_SETTINGS, &TW_CLPEND,
     .is_broken = clamp_ends_first, .with = {&TW_CLPST}},
    {"clock-does-not-fit-crystal",
     "SEL_X24 must be 0 for 54 MHz on XTI and 1 for 27 MHz; without the PLL, XTIMD must name "
     "XTI's rate",
     RULE_ON_SETTINGS, &TW_SEL_X24, .is_broken = clock_misfits_crystal,
     .with = {&TW_XTIMD, &TW_PLL_PD, &TW_OE}},
    {TW_PIXEL_CLOCK_NAME, RULE_ON_SETTINGS, &TW_FC27, .is_broken = fc27_misfits_clock,
     .with = {&TW_OE}},

    {"master-without-asynr", "ASYNROEN must be 0 while ACLKRMASTER is 1: a master drives ASYNR",
     RULE_ON_SETTINGS, &TW_ASYNROEN, .codes = CODE(1), .when = &TW_ACLKRMASTER},
    {"two-audio-frame-lengths", "AIN5MD asks for 320 fs and AFS384 for 384 fs: set one at most",
     RULE_ON_SETTINGS, &TW_AFS384, .codes = CODE(1), .when = &TW_AIN5MD},
    {"audio-rate-needs-256fs", "44.1 and 48 kHz need AIN5MD and AFS384 to be 0", RULE_ON_SETTINGS,
     &TW_AFMD, .codes = CODE(AFMD_44_1_KHZ) | CODE(AFMD_48_KHZ), .when = &TW_ACLKRMASTER,
     .is_broken = has_long_frames, .with = {&TW_AFAUTO, &TW_AIN5MD, &TW_AFS384}},
    {"playback-lock-count",
     "with ACPL 0 and PBREFEN 1 the audio clock locks to ASYNP, which needs ACKN = 0x100",
     RULE_ON_SETTINGS, &TW_ACKN, .when = &TW_PBREFEN, .unless = &TW_ACPL,
     .is_broken = locks_to_wrong_count, .with = {&TW_ACLKRMASTER}},
    {"cascade-mixes-ain5md", "if one chip of an audio cascade sets AIN5MD, all of them must",
     RULE_ON_SETTINGS, &TW_AIN5MD, .codes = CODE(1), .is_broken = neighbour_lacks_ain5md},
    PULSED(TW_DOUT_RST),
    PULSED(TW_DIV_RST),
    PULSED(TW_ACALEN),

    TW_DECODER_RULES(TW_),
    RESERVED_VALUES(TW_OFDLY, CODE(7)),
    RESERVED_VALUES(TW_CLKPO_DEL, TW_UNLISTED_DELAYS),
    RESERVED_VALUES(TW_CLKNO_DEL, TW_UNLISTED_DELAYS),
    RESERVED_VALUES(TW_AFMD, CODES_FROM(AFMD_48_KHZ + 1)),
    RESERVED_VALUES(TW_SMD, CODE(1)),
    RESERVED_VALUES(TW_R_ADATM, CODE(3)),
    RESERVED_VALUES(TW_LPFSEL, CODE(2) | CODE(4) | CODE(5) | CODE(6)),
    RESERVED_VALUES(TW_ANADACTEST, CODE(1) | CODE(2) | CODE(3) | CODE(7)),
    NORMAL_OPERATION(TW_TEST),
    NORMAL_OPERATION(TW_TVSENSE),
    NORMAL_OPERATION(TW_BYPASS),
};

const struct rule_set tw286x_rules = {RULES(rules)};
