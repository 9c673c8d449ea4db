/* For each modelled field of the AK8859VN, a situation in which it matters. */
#ifndef MODELS_AK8859VN_SITUATIONS_H
#define MODELS_AK8859VN_SITUATIONS_H

#include "situation.h"

/* Outputs on. */
#define AK8859VN_STEPS WRITE("dec.0x05: 0x00")

#define DETECT WRITE("dec.AUTODET: 1, dec.VERTS: 1")
#define SET_PAL WRITE("dec.0x02: 0x17")
#define DATA_525 BARS("ntsc", ", caption: ab, extended: cd, vbid: 0x1234")

static const struct situation ak8859vn_situations[] = {
    {"NDPALM ND525L", .video = BARS("pal-m", ""), .steps = DETECT, .watching_ms = 110},
    {"NDPALNC ND625L", .video = BARS("pal-nc", ""), .steps = DETECT, .watching_ms = 110},
    {"NDSECAM", .video = BARS("secam", ""), .steps = DETECT, .watching_ms = 110},
    {"NDNTSC443", .video = BARS("ntsc-4.43", ""), .steps = DETECT, .watching_ms = 110},
    {"NDPAL60", .video = BARS("pal-60", ""), .steps = DETECT, .watching_ms = 110},
    {"VERTS", .video = BARS("pal", ""), .steps = SET_PAL, .watching_ms = 80},

    {"CCRQ EXTRQ VBIDRQ", .video = DATA_525, .settling_ms = 40, .watching_ms = 40},
    {"WSSRQ", .video = BARS("pal", ", wss: 0x1234"), .steps = SET_PAL, .settling_ms = 40,
     .watching_ms = 45},
    {"VBIDEC SLLVL H L VBIL TRSVSEL", .video = DATA_525,
     .steps = WRITE("dec.VBIDEC: 2, dec.VBIL: 3"), .settling_ms = 40, .watching_ms = 20},
    {"NSIGMD=1", .watching_ms = 3},
    {"CLKINV", .pins = "DTCLK"},
    {"VARSEL VD_FSEL HL VARL VD_FL VARP VD_FP HDP", .watching_ms = 3, .pins = "HD VD_F VAR"},

    {"CLKMODE INTPOL=2", .video = BARS("ntsc", ", line_rate_error: 0.1%"),
     .steps = WRITE("dec.CLKMODE: 3"), .settling_ms = 40, .watching_ms = 5},
    {"PGA2", .video = BARS("ntsc", ""), .steps = WRITE("dec.AINSEL: 2"), .settling_ms = 40,
     .watching_ms = 5},
    {"AGCC=3", .video = BARS("ntsc", ", gain: 0.995"), .steps = WRITE("dec.AGC: 1"),
     .settling_ms = 40, .watching_ms = 10},
    {"CKILLDIS", .video = BARS("ntsc", ", burst: 0"), .settling_ms = 40, .watching_ms = 5},
    {"CONTSEL LIMIT601", .video = BARS("ntsc", ""), .steps = WRITE("dec.CONT: 127"),
     .settling_ms = 40, .watching_ms = 5},

    /* Everything else shows in a noisy colour picture. */
    {"*", .video = BARS("ntsc", ", snr: 36dB, gain: 0.9"), .settling_ms = 140, .watching_ms = 20},

    /* These only make the status bits move. */
    {"", .video = DATA_525, .steps = WRITE("dec.0x13: 0x0F"), .settling_ms = 60},
    {"", .video = BARS("pal", ", wss: 0x1234, protection: 3"),
     .steps = SET_PAL WRITE("dec.0x13: 0x0F"), .settling_ms = 200},
    {"", .video = BARS("ntsc", ", gain: 1.5, chroma: 1.1"), .settling_ms = 60},
    {"", .video = "{pattern: white, standard: ntsc, sync: 0.7}",
     .steps = WRITE("dec.AGC: 1, dec.BW: 1"), .settling_ms = 60},
};

#endif
