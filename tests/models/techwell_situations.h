/* For each modelled field of the TW2867 and the TW2868, a situation in which it matters. */
#ifndef MODELS_TECHWELL_SITUATIONS_H
#define MODELS_TECHWELL_SITUATIONS_H

#include "situation.h"

#define BOTH_PAGES(settings) WRITE(settings) WRITE("dec.0x40: 1, " settings) WRITE("dec.0x40: 0")
#define FORCE_PAL WRITE("dec.CH#.STD: 1")
#define MASTER WRITE("dec.ACLKRMASTER: 1, dec.ASYNROEN: 0, dec.AIN5MD: 1, dec.AFAUTO: 1")
#define PLAYBACK CONNECT("dec.ADATP: {tone: 900Hz, side: left}")
#define SYNC_AND_DATA CONNECT("dec.ASYNP: {clock: 8kHz}, dec.ADATP: {tone: 900Hz}")
#define ENCODER WRITE("dec.VDA_PDY: 0, dec.VDA_PDC: 0, dec.HZ50: 1, dec.FSCSEL: 1, dec.PHALT: 1")
#define TONE "{tone: 700Hz}"

/* Outputs on, BGCTL set, and the TW2868's noise gate off. */
#define TECHWELL_STEPS WRITE("dec.OE: 1, dec.0x72: 0x28") BOTH_PAGES("dec.0x5C: 0x21")

/* The arguments are what comes before a channel's own fields and before shared ones, and VSHP. */
#define DECODER_SITUATIONS(own, shared, vshp)                                                      \
    {"PALB_EN NMGAIN=0 VLCKI", .video = BARS("pal", ", gain: 0.6"), .settling_ms = 25,             \
     .watching_ms = 110},                                                                          \
        {"SEC_EN SSEN=1", .video = BARS("secam", ", chroma: 9%"), .settling_ms = 70,               \
         .watching_ms = 60},                                                                       \
        {"NTSC_EN", .video = BARS("ntsc", ""), .settling_ms = 50, .watching_ms = 60},              \
        {"NT44_EN NSEN=1", .video = BARS("ntsc-4.43", ", chroma: 5%"), .settling_ms = 70,          \
         .watching_ms = 40},                                                                       \
        {"PALM_EN PSEN=1", .video = BARS("pal-m", ", chroma: 5%"), .settling_ms = 70,              \
         .watching_ms = 40},                                                                       \
        {"PALN_EN", .video = BARS("pal-nc", ""), .settling_ms = 80, .watching_ms = 40},            \
        {"PAL6_EN", .video = BARS("pal-60", ""), .settling_ms = 70, .watching_ms = 40},            \
        {"NKILL*", .video = BARS("ntsc", ", subcarrier_error: 2kHz"),                              \
         .steps = WRITE(own "STD: 0"), .settling_ms = 60, .watching_ms = 8},                       \
        {"PKILL*", .video = BARS("pal", ", subcarrier_error: 2kHz"), .steps = WRITE(own "STD: 1"), \
         .settling_ms = 64, .watching_ms = 8},                                                     \
        {"SKILL*",          .video = BARS("secam", ""),    .steps = WRITE(own "STD: 2"),           \
         .settling_ms = 64, .next_video = BARS("pal", ""), .watching_ms = 10},                     \
        {"CKHY CKLM CKILMIN VCOR YCOMB",                                                           \
         .video = BARS("pal", ", snr: 30dB"),                                                      \
         .steps = WRITE(own "STD: 1") WRITE(vshp ": 7"),                                           \
         .settling_ms = 64,                                                                        \
         .next_video = SCENE("pal", ", burst: 0"),                                                 \
         .watching_ms = 60},                                                                       \
        {"CKILMAX", .video = BARS("pal", ", chroma: 4.5%"), .steps = WRITE(own "STD: 1"),          \
         .watching_ms = 60}, /* The next source starts on a whole line, but elsewhere in the field \
                                and the PAL sequence. */                                           \
        {"VMODE VLCKO PALSW",                                                                      \
         .video = BARS("pal", ""),                                                                 \
         .steps = WRITE(own "STD: 1") WAIT("64us"),                                                \
         .settling_ms = 112,                                                                       \
         .next_video = BARS("pal", ""),                                                            \
         .watching_ms = 80}, /* Here it cuts a vertical sync short. */                             \
        {"VINT",                                                                                   \
         .video = BARS("pal", ""),                                                                 \
         .steps = WRITE(own "STD: 1") WAIT("64us"),                                                \
         .settling_ms = 40,                                                                        \
         .next_video = BARS("pal", ", drop_vsync: 1"),                                             \
         .watching_ms = 80},                                                                       \
        {"AFLD", .video = BARS("pal", ", progressive: true"), .settling_ms = 110,                  \
         .watching_ms = 45},                                                                       \
        {"PEAKWT WPGAIN", .video = "{pattern: white, standard: pal, sync: 0.7}",                   \
         .settling_ms = 45, .watching_ms = 60},                                                    \
        {"CLMPL SYNCT", .video = BARS("pal", ""),                                                  \
         .steps = WRITE(shared "CLMPLD: 0, " shared "SYNCTD: 0"), .settling_ms = 5,                \
         .watching_ms = 4},                                                                        \
        {"CLMPLD SYNCTD", .video = BARS("pal", ""),                                                \
         .steps = WRITE(shared "CLMPL: 50, " shared "SYNCT: 50"), .settling_ms = 5,                \
         .watching_ms = 4},                                                                        \
    {                                                                                              \
        "BST*", .video = "{pattern: white, standard: pal}", .settling_ms = 5, .watching_ms = 4     \
    }

static const struct situation techwell_situations[] = {
    DECODER_SITUATIONS("dec.CH#.", "dec.", "dec.VSHP#"),
    {"MISSCNT", .video = BARS("pal", ""), .steps = WRITE("dec.VDLOSSOE: 1"), .settling_ms = 4,
     .next_video = "none", .watching_ms = 1, .pins = "MPP?"},
    {"HSWIN TBC_EN", .video = BARS("pal", ", head_switch: 1us, line_rate_error: 1%"),
     .settling_ms = 110, .watching_ms = 25},
    {"AGCGAIN*", .video = BARS("pal", ""), .steps = BOTH_PAGES("dec.0xAA: 0xF0"), .watching_ms = 4},
    {"FCS*", .steps = WRITE("dec.CCS_#: 1"), .settling_ms = 3, .watching_ms = 2},
    {"LCS*", .steps = WRITE("dec.CCS_#: 1"), .settling_ms = 3, .watching_ms = 2},
    {"CCS* BGCTL*", .steps = WRITE("dec.LCS_#: 1") BOTH_PAGES("dec.0x5D: 0xE6"), .settling_ms = 3,
     .watching_ms = 2},
    {"ATREG", .steps = FORCE_PAL, .watching_ms = 1},
    {"VDELAY_* VACTIVE_* FRM=3 NTSC656 FC27 CLKPDN", .watching_ms = 35},
    {"HBLEN", .steps = WRITE("dec.HASYNC: 1"), .watching_ms = 1},
    {"NOVIDMODE", .steps = WRITE("dec.NOVID_656: 1"), .watching_ms = 1},
    {"CNTL656 VSCL_SYNC",
     .steps = WRITE("dec.CH#.HSCALE: 0x200, dec.CH#.VSCALE: 0x200") WRITE("dec.HA656MD: 0"),
     .settling_ms = 3, .watching_ms = 2},
    {"HA656MD", .steps = WRITE("dec.CH#.HSCALE: 0x200"), .watching_ms = 2},
    {"HASYNC CHID_MD NOVID_656 EAVSWAP VIPCFG OE VD?OEB PAGE HACTIVE_* [HV]SCALE_* CHMD? "
     "CIF_54M? VD?MD XTIMD SEL_X24 PLL_PD",
     .steps = WRITE("dec.CHID_MD: 1"), .settling_ms = 3, .watching_ms = 3},
    {"DECOSC", .steps = WRITE("dec.PLL_PD: 1"), .watching_ms = 1},
    {"MAINCH? SELCH?", "tw2867", .steps = WRITE("dec.CHID_MD: 1, dec.CHMD#: 1"), .watching_ms = 1},
    {"CH8IDEN VD4ORD VSWEN", "tw2867",
     .steps = WRITE("dec.CHID_MD: 1, dec.CH8IDEN: 1, dec.CHMD1: 2, dec.VIN1: 1"),
     .watching_ms = 90},
    {"VSWNUM", "tw2867", .steps = WRITE("dec.CHID_MD: 1, dec.CH8IDEN: 1, dec.VSWEN: 1"),
     .watching_ms = 90},
    {"VSCL_ENA", "tw2867", .steps = WRITE("dec.CIF_54M1: 1"), .settling_ms = 3, .watching_ms = 2},
    {"VSCL_ENA", "tw2868", .steps = WRITE("dec.VD1MD: 3"), .settling_ms = 3, .watching_ms = 2},
    {"VD?O?SEL", "tw2868",
     .steps = WRITE("dec.CHID_MD: 1, dec.VD1MD: 2, dec.VD2MD: 2, dec.VD3MD: 2, dec.VD4MD: 2"),
     .watching_ms = 1},

    {"CLK[NP]O*_DEL=1 CLK[NP]O* CK?_13 CKIPOL", .watching_ms = 0, .pins = "CLK*"},
    {"CKOUTSEL", .steps = WRITE("dec.0xFA: 0x4A"), .pins = "CLK*"},
    {"MPP_MODE? POLMPP? VDLOSSOE HSBEGIN_* HSEND_* SYOUT", .watching_ms = 1, .pins = "MPP?"},
    {"GPP_VAL?", .steps = WRITE("dec.MPP_MODE#: 7"), .watching_ms = 1, .pins = "MPP?"},
    {"VSHT OVSDLY VSMODE OVSEND OFDLY HA_EN",
     .steps = WRITE("dec.MPP_MODE1: 1, dec.MPP_MODE2: 2, dec.MPP_MODE3: 3"), .watching_ms = 20,
     .pins = "MPP?"},
    {"IRQENA IRQPOL VDET_MODE AVDET*_ENA", .steps = WRITE("dec.IRQENA: 1"),
     .next_video = BARS("pal", ""), .watching_ms = 3, .pins = "IRQ"},

    {"ADET_* AAMPMD A5*DET_ENA", .steps = MASTER WRITE("dec.IRQENA: 1, dec.ADET_FILT: 4"),
     .next_audio = TONE, .watching_ms = 10, .pins = "IRQ"},
    {"AAUTOMUTE AOFFCORE", .audio = "{tone: 700Hz, peak: 2mV}", .steps = MASTER, .settling_ms = 3,
     .watching_ms = 2, .pins = "ADAT?"},
    {"ACKI_* MASCKMD AFAUTO AFS384 ACLKR64 ACLKR128 ACLKRMASTER ASYNROEN PB_MASTER",
     .steps = MASTER WRITE("dec.AFAUTO: 0, dec.RM_8BIT: 1"), .watching_ms = 1,
     .pins = "ACLK? ASYN?"},
    {"ACKN_* ACPL PBREFEN VRSTSEL",
     .steps = MASTER WRITE("dec.AFMD: 0, dec.ACKN: 42709, dec.PBREFEN: 0, dec.ACPL: 0") WAIT("3ms")
         WRITE("dec.VDEC1RST: 1"),
     .settling_ms = 30, .watching_ms = 25, .pins = "ASYNR"},
    {"ACLKRPOL ASYNRDLY", .audio = TONE,
     .steps =
         CONNECT("dec.ACLKR: {clock: 2.048MHz}") WAIT("470ns") CONNECT("dec.ASYNR: {clock: 8kHz}"),
     .settling_ms = 2, .watching_ms = 1, .pins = "ADATR"},
    {"ACLKPPOL", .steps = MASTER CONNECT("dec.ACLKP: {clock: 512kHz}") WAIT("1400ns") SYNC_AND_DATA,
     .settling_ms = 2, .watching_ms = 1, .pins = "ADATM"},
    {"ASYNPDLY", .steps = MASTER CONNECT("dec.ACLKP: {clock: 512kHz}") WAIT("960ns") SYNC_AND_DATA,
     .settling_ms = 2, .watching_ms = 1, .pins = "ADATM"},
    {"I2SO_?SEL=31 ADATM_I2SOEN", .audio = TONE, .steps = MASTER WRITE("dec.ADATM_I2SOEN: 1"),
     .settling_ms = 3, .watching_ms = 1, .pins = "ADATM"},
    {"I2SRECSEL*=0 A5OUTOFF AIN51FORM R_SEQ_*=0 R_MULTCH", .audio = TONE,
     .steps = MASTER WRITE("dec.A5OUTOFF: 0, dec.R_MULTCH: 3, dec.0x7F: 0x40"), .settling_ms = 3,
     .watching_ms = 1, .pins = "ADATR"},
    {"I2S8MODE", .audio = TONE, .steps = MASTER WRITE("dec.RM_8BIT: 1, dec.R_SEQ_8: 1"),
     .settling_ms = 3, .watching_ms = 1, .pins = "ADATR"},
    {"SMD", .pins = "ALINKO"},
    {"A[ADFIOU_]* ANADAC* *MIX_* MUTE* MRATIOMD LPFSEL DAC_IB_* DOUT_RST* DIV_RST* S2I_8BIT PB_* "
     "PBINSWAP INLAWMD LAWMD "
     "M_RLSWAP RM_* R_ADATM DAO*",
     .audio = TONE,
     .steps = MASTER PLAYBACK WRITE("dec.MIX_OUTSEL: 20") BOTH_PAGES("dec.0x7E: 0x83"),
     .settling_ms = 3, .watching_ms = 2, .pins = "ADAT[RM]"},

    {"ENCTEST1.CBW CBGEN TCSEL HZ50 FSCSEL COFF PHALT PED YDEL CVBS_?SEL ?GAIN BGIN VDA_PD? ENCRST "
     "CKMST",
     "tw2868", .steps = ENCODER WRITE("dec.CBGEN: 1"), .settling_ms = 3, .watching_ms = 1,
     .pins = "ENCLK"},
    {"INTERLACE PDRST", "tw2868", .steps = ENCODER WRITE("dec.FSCSEL: 0, dec.FRUN: 1"),
     .watching_ms = 170},
    {"FRUN EVDELAY EHDELAY ENC_LOOP", "tw2868",
     .steps = ENCODER CONNECT("dec.ED: {pattern: zoneplate, format: 625i50}"), .settling_ms = 25,
     .watching_ms = 20},
    {"LOOP_CH", "tw2868", .steps = ENCODER WRITE("dec.ENC_LOOP: 1, dec.FCS_1: 1, dec.CCS_1: 1"),
     .settling_ms = 3, .watching_ms = 2},

    /* Everything else shows in a noisy colour picture. */
    {"*", .video = BARS("pal", ", snr: 36dB, gain: 0.9"), .settling_ms = 124, .watching_ms = 30},

    /* These only make the status bits move. */
    {"", .video = BARS("ntsc", ", snr: 17dB"), .settling_ms = 60},
    {"", .video = BARS("pal", ", protection: 2"), .settling_ms = 160},
    {"", .video = BARS("pal", ", head_switch: 4us, progressive: true"), .settling_ms = 140},
};

#endif
