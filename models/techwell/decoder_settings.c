#include "models/techwell/decoder_settings.h"

#include "decoder_dsp/fixed.h"

enum {
    /* The datasheet counts levels in 8-bit codes. */
    CODE = 4,
    PRESET_BLANKING = 60,
    PEAKWT_OFF = 0xFF,
    AGCGAIN_UNITY = 0xF0,
    /* PCLAMP counts pixels from the middle of sync, and CLPST and CLPEND count fours of them. */
    SYNC_MIDDLE_NS = 2400,
    CLAMP_GATE_STEP = 4,
    /* The values that put the picture where BT.601 and line 23 have it. */
    HDELAY_ALIGNED = 0x0A,
    VDELAY_TO_ROW_50HZ = 22 - 0x17,
    VDELAY_TO_ROW_60HZ = 19 - 0x15,
    YDLY_ALIGNED = 3,
    STD_AUTO = 7,
    HFLT_BYPASS = 4,
    NOMINAL_BURST = SYNC_UNITS / 2,
    /* Mean noise on the sync tip, in Q16 of the sync amplitude: about 20 dB of SNR. */
    VERY_NOISY = Q16_ONE / 6,
    NOISE_PER_WKTH = Q16_ONE / 640,
    SAMPLES_PER_HSWIN = 4,
};

static struct level_settings level_settings(const struct tw_controls *controls)
{
    static const enum clamp_mode modes[] = {CLAMP_SYNC_TIP, CLAMP_AUTO, CLAMP_BACK_PORCH,
                                            CLAMP_AUTO};
    const struct raster *const raster = raster_for(controls->is_50hz, !controls->FC27);
    const int clamp_at = raster_pixel_at(raster, SYNC_MIDDLE_NS) + controls->PCLAMP;
    return (struct level_settings){
        .clamp_mode = controls->YCLEN ? CLAMP_OFF : modes[controls->CLMD],
        .clamp_from = clamp_at + CLAMP_GATE_STEP * controls->CLPST,
        .clamp_to = clamp_at + CLAMP_GATE_STEP * controls->CLPEND,
        .blanking_code = CODE * (controls->CLMPLD ? PRESET_BLANKING : controls->CLMPL),
        .sync_codes = CODE * (controls->SYNCTD ? TW_PRESET_SYNC : controls->SYNCT),
        .manual = controls->AGCEN,
        .manual_gain = controls->AGCGAIN * GAIN_NOMINAL / AGCGAIN_UNITY,
        .lowest_gain = GAIN_NOMINAL / 4,
        .highest_gain = GAIN_NOMINAL * 4,
        .agc_speed = controls->NMGAIN,
        .peak_speed = controls->PEAKWT == PEAKWT_OFF ? 0 : 2 * controls->WPGAIN,
        .peak_code = CODE * controls->PEAKWT,
    };
}

static struct front_end_settings front_end_settings(const struct tw_controls *controls)
{
    static const enum line_pll_speed speeds[] = {LINE_PLL_SLOW, LINE_PLL_AUTO_SLOW, LINE_PLL_AUTO,
                                                 LINE_PLL_FAST};
    return (struct front_end_settings){
        .anti_alias = controls->YFLEN,
        .slice_eighths = 3 + min_int(controls->PSP, 2),
        .levels = level_settings(controls),
        .pll = {speeds[controls->HPM], max_int(controls->MISSCNT, 1)},
        .vertical =
            {
                .fields_to_lock = 2 + 2 * controls->VLCKI,
                .fields_to_unlock = 2 + 2 * controls->VLCKO,
                .search = controls->VMODE,
                .toggle_fields = controls->AFLD,
            },
    };
}

static int sensitivity_to_level(const struct tw_controls *controls, enum id_bank bank)
{
    return (64 - controls->id_control[bank]) * NOMINAL_BURST / 1000;
}

static struct detector_settings detector_settings(const struct tw_controls *controls)
{
    return (struct detector_settings){
        .enabled =
            {
                [STANDARD_NTSC] = controls->NTSC_EN,
                [STANDARD_PAL] = controls->PALB_EN,
                [STANDARD_SECAM] = controls->SEC_EN,
                [STANDARD_NTSC_443] = controls->NT44_EN,
                [STANDARD_PAL_M] = controls->PALM_EN,
                [STANDARD_PAL_NC] = controls->PALN_EN,
                [STANDARD_PAL_60] = controls->PAL6_EN,
            },
        .min_amplitude =
            {
                [SYSTEM_NTSC] = sensitivity_to_level(controls, ID_NSEN),
                [SYSTEM_PAL] = sensitivity_to_level(controls, ID_PSEN),
                [SYSTEM_SECAM] = sensitivity_to_level(controls, ID_SSEN),
            },
    };
}

static struct colour_control_settings colour_control_settings(const struct tw_controls *controls)
{
    static const int acc_shifts[] = {0, 10, 8, 6};
    return (struct colour_control_settings){
        .acc_shift = acc_shifts[controls->ACCT],
        .kill_level = (64 - controls->CKILMIN) * NOMINAL_BURST / 250,
        .hysteresis = controls->CKILMAX * NOMINAL_BURST / 125,
        .delay_lines = controls->CKLM ? 1 : 32 << 2 * controls->CKHY,
        .kill_unlocked =
            {
                [SYSTEM_NTSC] = controls->NKILL,
                [SYSTEM_PAL] = controls->PKILL,
                [SYSTEM_SECAM] = controls->SKILL,
            },
    };
}

/* Below 2:1, HFLT adds to the peaking; from there on it chooses the pre-filter. */
static bool hflt_is_prefilter(const struct tw_controls *controls)
{
    return controls->HSCALE / SCALE_UNITY > 1;
}

static struct luma_settings luma_settings(const struct tw_controls *controls)
{
    static const int noise_codes[] = {0, 1, 2, 4};
    return (struct luma_settings){
        .contrast = (controls->CNTRST * 4096 + 50) / 100,
        .brightness = sign_extend((unsigned)controls->BRIGHT, 8) * PICTURE_CODE,
        .noise_threshold = noise_codes[controls->YNR] * PICTURE_CODE,
        .peaking = controls->SHARP + (hflt_is_prefilter(controls) ? 0 : controls->HFLT),
        .peaking_span = controls->SCURVE ? 2 : 3,
        .peaking_coring = controls->SHCOR * PICTURE_CODE / 2,
        .vertical_peaking = controls->VSHP,
        .vertical_coring = controls->VCOR * 2 * PICTURE_CODE,
        .delay = sign_extend((unsigned)controls->YDLY, 3) - YDLY_ALIGNED,
    };
}

static struct chroma_settings chroma_settings(const struct tw_controls *controls)
{
    /* These tilt the band by 1.5, 3 and 6 dB from 1 MHz below the subcarrier to 1 MHz above. */
    static const int tilts[] = {0, 27, 55, 106};
    return (struct chroma_settings){
        .if_compensation = tilts[controls->CIF],
        .bandwidth = controls->CBW,
        .saturation_u = controls->SAT_U,
        .saturation_v = controls->SAT_V,
        .cti = controls->CTI,
        .cti_coring = controls->CTCOR * 4 * PICTURE_CODE,
        .coring = controls->CCOR * 3 * PICTURE_CODE / 2,
        .blue_stretch = controls->BST,
    };
}

static struct colour_settings colour_settings(const struct tw_controls *controls)
{
    return (struct colour_settings){
        .setup = controls->SET7 ? SETUP_WITH_40_IRE : SETUP_NONE,
        .use_comb = controls->COMB,
        .wide_band = controls->PBW,
        .subcarrier = {.loop_shift = 4 - controls->SPM,
                       .switch_patience = controls->PALSW ? 32 : 2},
        .control = colour_control_settings(controls),
        .comb = {.notch_threshold = controls->HTL, .edge_threshold = controls->VTL},
        .luma = luma_settings(controls),
        .chroma = chroma_settings(controls),
    };
}

static enum prefilter prefilter_of(const struct tw_controls *controls)
{
    const int hflt = controls->HFLT % 8;
    const int ratio = controls->HSCALE / SCALE_UNITY;
    if (!hflt_is_prefilter(controls) || hflt >= HFLT_BYPASS) {
        return PREFILTER_NONE;
    }
    return (enum prefilter)(hflt != 0 ? hflt : PREFILTER_HALF + (ratio >= 4) + (ratio >= 8));
}

static struct scaler_settings scaler_settings(const struct tw_controls *controls)
{
    return (struct scaler_settings){
        .left = controls->HDELAY - HDELAY_ALIGNED,
        .width = controls->HACTIVE,
        .horizontal_ratio = max_int(controls->HSCALE, SCALE_UNITY),
        .vertical_ratio = max_int(controls->VSCALE, SCALE_UNITY),
        .prefilter = prefilter_of(controls),
        .range = {2, 254, 254},
    };
}

static enum free_run free_run_of(const struct tw_controls *controls)
{
    enum { FRM_60HZ = 2, FRM_50HZ = 3 };
    if (controls->FRM >= FRM_60HZ) {
        return controls->FRM == FRM_50HZ ? FREE_RUN_50HZ : FREE_RUN_60HZ;
    }
    if (controls->FC27) {
        return FREE_RUN_LAST;
    }
    /* A square-pixel crystal fits one line rate only, so that is where to look for sync. */
    return controls->has_fast_clock ? FREE_RUN_50HZ : FREE_RUN_60HZ;
}

void tw_decoder_settings(struct decoder_settings *settings, const struct tw_controls *controls)
{
    static const struct flat_colour fills[] = {{16, 128, 128}, {41, 240, 110}};
    _Static_assert((int)STD_AUTO == (int)STANDARD_AUTO, "STD's codes are those of enum standard");

    *settings = (struct decoder_settings){
        .standard = (enum standard)controls->STD,
        .free_run = free_run_of(controls),
        .square_pixels = !controls->FC27,
        .first_row =
            controls->VDELAY + (controls->is_50hz ? VDELAY_TO_ROW_50HZ : VDELAY_TO_ROW_60HZ),
        .rows = {controls->VACTIVE, controls->VACTIVE},
        .fill_always = controls->FCS,
        .fill_on_loss = controls->LCS,
        .fill = fills[controls->CCS],
        .front = front_end_settings(controls),
        .detector = detector_settings(controls),
        .colour = colour_settings(controls),
        .scaler = scaler_settings(controls),
    };
}

struct tw_status_bits tw_status_bits(const struct decoder_status *status,
                                     const struct tw_controls *controls)
{
    return (struct tw_status_bits){
        .VDLOSS = !status->has_video,
        .HLOCK = status->line_locked,
        .SLOCK = status->colour_locked,
        .FIELD = status->is_even_field,
        .VLOCK = status->field_locked,
        .MONO = !status->has_burst,
        .DET50 = status->source_is_50hz,
        .CSBAD = status->burst_is_unsteady,
        .MVCSN = status->protection.has_pulses,
        .CSTRIPE = status->protection.stripe_lines > 0,
        .CTYPE = status->protection.stripe_lines == 2,
        .VCR = status->jump > SAMPLES_PER_HSWIN * (controls->HSWIN + 1),
        .WKAIR = status->noise > VERY_NOISY,
        .WKAIR1 = status->noise > NOISE_PER_WKTH * controls->id_control[ID_WKTH],
        .VSTD = status->is_standard_raster,
        .NINTL = status->is_progressive,
        .DETSTUS = status->is_detecting,
        .STDNOW = (int)status->standard,
    };
}
