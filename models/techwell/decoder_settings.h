/*
 * Turns the controls of a Techwell decoder into settings for decoder_dsp/, and its findings into
 * status bits. Each chip has these fields under the same names, in registers of its own.
 */
#ifndef MODELS_TECHWELL_DECODER_SETTINGS_H
#define MODELS_TECHWELL_DECODER_SETTINGS_H

#include "decoder_dsp/decoder.h"

/* clang-format off */
/* The lists are apart because the TW286x has the first per channel and the second per chip. */
#define TW_CHANNEL_CONTROLS(X) \
    X(AGCEN) X(AGCGAIN) X(BRIGHT) X(CNTRST) X(CTI) X(HFLT) X(HUE) X(SAT_U) X(SAT_V) X(SCURVE) \
    X(SHARP) X(VSHP) X(STD) X(NTSC_EN) X(PALB_EN) X(SEC_EN) X(NT44_EN) X(PALM_EN) X(PALN_EN) \
    X(PAL6_EN)
#define TW_LOOP_CONTROLS(X) \
    X(ACCT) X(AFLD) X(CBW) X(CCOR) X(CIF) X(CKHY) X(CKILMAX) X(CKILMIN) X(CKLM) X(CLMD) X(CLMPL) \
    X(CLMPLD) X(CLPEND) X(CLPST) X(COMB) X(CTCOR) X(FC27) X(FRM) X(HPM) X(HSWIN) X(HTL) \
    X(MISSCNT) X(NMGAIN) X(PALSW) X(PBW) X(PCLAMP) X(PEAKWT) X(PSP) X(SET7) X(SHCOR) X(SPM) \
    X(SYNCT) X(SYNCTD) X(VCOR) X(VLCKI) X(VLCKO) X(VMODE) X(VTL) X(WPGAIN) X(YCLEN) X(YDLY) \
    X(YFLEN) X(YNR)
#define TW_MISC2_CONTROLS(X) X(NKILL) X(PKILL) X(SKILL) X(FCS) X(LCS) X(CCS) X(BST)
#define TW_WINDOW_CONTROLS(X) X(VDELAY) X(HACTIVE) X(HSCALE) X(VSCALE)

#define TW_STATUS_BITS(X) \
    X(VDLOSS) X(HLOCK) X(SLOCK) X(FIELD) X(VLOCK) X(MONO) X(DET50) X(CSBAD) X(MVCSN) X(CSTRIPE) \
    X(CTYPE) X(VCR) X(WKAIR) X(WKAIR1) X(VSTD) X(NINTL) X(DETSTUS) X(STDNOW)
/* clang-format on */

#define TW_MEMBER(name) int name;

/* The height of sync, in 8-bit codes, while SYNCTD is 1. */
#define TW_PRESET_SYNC 0x38

enum id_bank { ID_NSEN, ID_SSEN, ID_PSEN, ID_WKTH, ID_BANKS };

struct tw_controls {
    TW_CHANNEL_CONTROLS(TW_MEMBER)
    TW_LOOP_CONTROLS(TW_MEMBER)
    TW_MISC2_CONTROLS(TW_MEMBER)
    TW_WINDOW_CONTROLS(TW_MEMBER)

    /* These are banked. */
    int VACTIVE;
    int HDELAY;
    uint8_t id_control[ID_BANKS];

    bool is_50hz;
    bool has_fast_clock; /* above 27 MHz, as square pixels need at 50 Hz */
};

struct tw_status_bits {
    TW_STATUS_BITS(TW_MEMBER)
};

/* It leaves to the chip what the datasheets define differently: HUE, PDLY, YCOMB and VINT. */
void tw_decoder_settings(struct decoder_settings *settings, const struct tw_controls *controls);

struct tw_status_bits tw_status_bits(const struct decoder_status *status,
                                     const struct tw_controls *controls);

/* The signal is there but not yet locked, or is gone for good. */
static inline bool tw_no_video(const struct decoder_status *status)
{
    return !status->field_locked;
}

/* A write of zeros to IDCNTL's low bits only selects a bank. Returns what they then show. */
static inline uint8_t tw_write_id_control(struct tw_controls *controls, unsigned bank,
                                          unsigned value)
{
    if (value != 0) {
        controls->id_control[bank] = (uint8_t)value;
    }
    return controls->id_control[bank];
}

#endif
