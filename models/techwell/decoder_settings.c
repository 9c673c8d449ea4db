#include "models/techwell/decoder_settings.h"

#include "decoder_dsp/fixed.h"

enum {
    /* The datasheet counts levels in 8-bit codes. */
    CODE = 4,
    PRESET_BLANKING = 60,
    PRESET_SYNC = 0x38,
    PEAKWT_OFF = 0xFF,
    AGCGAIN_UNITY = 0xF0,
    /* PCLAMP counts pixels from the middle of sync, and CLPST and CLPEND count fours of them. */
    SYNC_MIDDLE = 32,
    CLAMP_GATE_STEP = 4,
    /* The values that put the picture where BT.601 and line 23 have it. */
    HDELAY_ALIGNED = 0x0A,
    VDELAY_TO_ROW_50HZ = 22 - 0x17,
    VDELAY_TO_ROW_60HZ = 19 - 0x15,
    YDLY_ALIGNED = 3,
    STD_AUTO = 7,
    HFLT_BYPASS = 4,
    NOMINAL_BURST = SYNC_UNITS / 2,
};

static int shared(const struct tw_channel_registers *registers, const struct field_spec *field)
{
    return (int)field_get(registers->chip, field);
}

static int own(const struct tw_channel_registers *registers, const struct field_spec *field)
{
    return (int)field_get_at(registers->group, field, registers->index);
}

/* A bit of MISC2, or of the channel's own copy of it. */
static bool misc2(const struct tw_channel_registers *registers, const struct field_spec *common,
                  const struct field_spec *copy)
{
    if (registers->index > 0 && field_get(registers->group, &TW_BGCTL) != 0) {
        return field_get_at(registers->group, copy, registers->index - 1) != 0;
    }
    return field_get(registers->group, common) != 0;
}

static struct level_settings level_settings(const struct tw_channel_registers *r)
{
    static const enum clamp_mode modes[] = {CLAMP_SYNC_TIP, CLAMP_AUTO, CLAMP_BACK_PORCH,
                                            CLAMP_AUTO};
    const int clamp_at = SYNC_MIDDLE + shared(r, &TW_PCLAMP);
    return (struct level_settings){
        .clamp_mode = shared(r, &TW_YCLEN) ? CLAMP_OFF : modes[shared(r, &TW_CLMD)],
        .clamp_from = clamp_at + CLAMP_GATE_STEP * shared(r, &TW_CLPST),
        .clamp_to = clamp_at + CLAMP_GATE_STEP * shared(r, &TW_CLPEND),
        .blanking_code = CODE * (shared(r, &TW_CLMPLD) ? PRESET_BLANKING : shared(r, &TW_CLMPL)),
        .sync_codes = CODE * (shared(r, &TW_SYNCTD) ? PRESET_SYNC : shared(r, &TW_SYNCT)),
        .manual = own(r, &TW_AGCEN),
        .manual_gain = own(r, &TW_AGCGAIN) * GAIN_NOMINAL / AGCGAIN_UNITY,
        .lowest_gain = GAIN_NOMINAL / 4,
        .highest_gain = GAIN_NOMINAL * 4,
        .agc_speed = shared(r, &TW_NMGAIN),
        .peak_speed = shared(r, &TW_PEAKWT) == PEAKWT_OFF ? 0 : 2 * shared(r, &TW_WPGAIN),
        .peak_code = CODE * shared(r, &TW_PEAKWT),
    };
}

static struct front_end_settings front_end_settings(const struct tw_channel_registers *r)
{
    static const enum line_pll_speed speeds[] = {LINE_PLL_SLOW, LINE_PLL_AUTO_SLOW, LINE_PLL_AUTO,
                                                 LINE_PLL_FAST};
    return (struct front_end_settings){
        .anti_alias = shared(r, &TW_YFLEN),
        .slice_eighths = 3 + min_int(shared(r, &TW_PSP), 2),
        .levels = level_settings(r),
        .pll = {speeds[shared(r, &TW_HPM)], max_int(shared(r, &TW_MISSCNT), 1)},
        .vertical =
            {
                .fields_to_lock = 2 + 2 * shared(r, &TW_VLCKI),
                .fields_to_unlock = 2 + 2 * shared(r, &TW_VLCKO),
                .broad_halves = shared(r, &TW_VINT) ? 2 : 3,
                .search = shared(r, &TW_VMODE),
                .toggle_fields = shared(r, &TW_AFLD),
            },
    };
}

static int sensitivity_to_level(const struct tw_channel_registers *r, enum id_bank bank)
{
    return (64 - r->id_control[bank]) * NOMINAL_BURST / 1000;
}

static struct detector_settings detector_settings(const struct tw_channel_registers *r)
{
    return (struct detector_settings){
        .enabled =
            {
                [STANDARD_NTSC] = own(r, &TW_NTSC_EN),
                [STANDARD_PAL] = own(r, &TW_PALB_EN),
                [STANDARD_SECAM] = own(r, &TW_SEC_EN),
                [STANDARD_NTSC_443] = own(r, &TW_NT44_EN),
                [STANDARD_PAL_M] = own(r, &TW_PALM_EN),
                [STANDARD_PAL_NC] = own(r, &TW_PALN_EN),
                [STANDARD_PAL_60] = own(r, &TW_PAL6_EN),
            },
        .min_amplitude =
            {
                [SYSTEM_NTSC] = sensitivity_to_level(r, ID_NSEN),
                [SYSTEM_PAL] = sensitivity_to_level(r, ID_PSEN),
                [SYSTEM_SECAM] = sensitivity_to_level(r, ID_SSEN),
            },
    };
}

static struct colour_control_settings colour_control_settings(const struct tw_channel_registers *r)
{
    static const int acc_shifts[] = {0, 10, 8, 6};
    return (struct colour_control_settings){
        .acc_shift = acc_shifts[shared(r, &TW_ACCT)],
        .kill_level = (64 - shared(r, &TW_CKILMIN)) * NOMINAL_BURST / 250,
        .hysteresis = shared(r, &TW_CKILMAX) * NOMINAL_BURST / 125,
        .delay_lines = shared(r, &TW_CKLM) ? 1 : 32 << 2 * shared(r, &TW_CKHY),
        .kill_unlocked =
            {
                [SYSTEM_NTSC] = misc2(r, &TW_NKILL, &TW_OWN_NKILL),
                [SYSTEM_PAL] = misc2(r, &TW_PKILL, &TW_OWN_PKILL),
                [SYSTEM_SECAM] = misc2(r, &TW_SKILL, &TW_OWN_SKILL),
            },
    };
}

/* Below 2:1, HFLT adds to the peaking; from there on it chooses the pre-filter. */
static bool hflt_is_prefilter(const struct tw_channel_registers *r)
{
    return own(r, &TW_HSCALE_HI) > 1;
}

static struct luma_settings luma_settings(const struct tw_channel_registers *r)
{
    static const int noise_codes[] = {0, 1, 2, 4};
    return (struct luma_settings){
        .contrast = (own(r, &TW_CNTRST) * 4096 + 50) / 100,
        .brightness = sign_extend((unsigned)own(r, &TW_BRIGHT), 8) * PICTURE_CODE,
        .noise_threshold = noise_codes[shared(r, &TW_YNR)] * PICTURE_CODE,
        .peaking = own(r, &TW_SHARP) + (hflt_is_prefilter(r) ? 0 : own(r, &TW_HFLT)),
        .peaking_span = own(r, &TW_SCURVE) ? 2 : 3,
        .peaking_coring = shared(r, &TW_SHCOR) * PICTURE_CODE / 2,
        .vertical_peaking = own(r, &TW_VSHP),
        .vertical_coring = shared(r, &TW_VCOR) * 2 * PICTURE_CODE,
        .delay = sign_extend((unsigned)shared(r, &TW_YDLY), 3) - YDLY_ALIGNED,
    };
}

static struct chroma_settings chroma_settings(const struct tw_channel_registers *r)
{
    /* These tilt the band by 1.5, 3 and 6 dB from 1 MHz below the subcarrier to 1 MHz above. */
    static const int tilts[] = {0, 27, 55, 106};
    const int hue_steps = sign_extend((unsigned)own(r, &TW_HUE) >> 2, 6);
    return (struct chroma_settings){
        .if_compensation = tilts[shared(r, &TW_CIF)],
        .averages = {[SYSTEM_PAL] = !shared(r, &TW_PDLY)},
        .bandwidth = shared(r, &TW_CBW),
        .hue = (uint32_t)hue_steps * (QUARTER_TURN / 32),
        .saturation_u = own(r, &TW_SAT_U),
        .saturation_v = own(r, &TW_SAT_V),
        .cti = own(r, &TW_CTI),
        .cti_coring = shared(r, &TW_CTCOR) * 4 * PICTURE_CODE,
        .coring = shared(r, &TW_CCOR) * 3 * PICTURE_CODE / 2,
        .blue_stretch = misc2(r, &TW_BST, &TW_OWN_BST),
    };
}

static struct colour_settings colour_settings(const struct tw_channel_registers *r)
{
    return (struct colour_settings){
        .setup = shared(r, &TW_SET7) ? SETUP_WITH_40_IRE : SETUP_NONE,
        .use_comb = shared(r, &TW_COMB),
        .wide_band = shared(r, &TW_PBW),
        .bypass_without_burst = shared(r, &TW_YCOMB),
        .subcarrier = {.loop_shift = 4 - shared(r, &TW_SPM),
                       .switch_patience = shared(r, &TW_PALSW) ? 32 : 2},
        .control = colour_control_settings(r),
        .comb = {shared(r, &TW_COMBMD), shared(r, &TW_HTL), shared(r, &TW_VTL)},
        .luma = luma_settings(r),
        .chroma = chroma_settings(r),
    };
}

static enum prefilter prefilter_of(const struct tw_channel_registers *r)
{
    const int hflt = own(r, &TW_HFLT) % 8;
    const int ratio = own(r, &TW_HSCALE_HI);
    if (!hflt_is_prefilter(r) || hflt >= HFLT_BYPASS) {
        return PREFILTER_NONE;
    }
    return (enum prefilter)(hflt != 0 ? hflt : PREFILTER_HALF + (ratio >= 4) + (ratio >= 8));
}

static struct scaler_settings scaler_settings(const struct tw_channel_registers *r)
{
    static const struct sample_range ranges[] = {{2, 254, 254}, {16, 235, 239}};
    return (struct scaler_settings){
        .left = (int)r->hdelay - HDELAY_ALIGNED,
        .width = own(r, &TW_HACTIVE),
        .horizontal_ratio = max_int(own(r, &TW_HSCALE), SCALE_UNITY),
        .vertical_ratio = max_int(own(r, &TW_VSCALE), SCALE_UNITY),
        .prefilter = prefilter_of(r),
        .centred_chroma = shared(r, &TW_YCBCR422),
        .range = ranges[shared(r, &TW_LIM16)],
    };
}

void tw_decoder_settings(struct decoder_settings *settings, const struct tw_channel_registers *r)
{
    static const enum free_run free_runs[] = {FREE_RUN_LAST, FREE_RUN_LAST, FREE_RUN_60HZ,
                                              FREE_RUN_50HZ};
    static const struct flat_colour fills[] = {{16, 128, 128}, {41, 240, 110}};
    _Static_assert((int)STD_AUTO == (int)STANDARD_AUTO, "STD's codes are those of enum standard");

    *settings = (struct decoder_settings){
        .standard = (enum standard)own(r, &TW_STD),
        .free_run = free_runs[shared(r, &TW_FRM)],
        .square_pixels = !shared(r, &TW_FC27),
        .first_row = own(r, &TW_VDELAY) + (r->is_50hz ? VDELAY_TO_ROW_50HZ : VDELAY_TO_ROW_60HZ),
        .rows = {(int)r->vactive, (int)r->vactive - shared(r, &TW_NTSC656)},
        .fill_always = misc2(r, &TW_FCS, &TW_OWN_FCS),
        .fill_on_loss = misc2(r, &TW_LCS, &TW_OWN_LCS),
        .fill = fills[misc2(r, &TW_CCS, &TW_OWN_CCS)],
        .front = front_end_settings(r),
        .detector = detector_settings(r),
        .colour = colour_settings(r),
        .scaler = scaler_settings(r),
    };
}
