/* For each modelled field of the TW6816's functions 0 and 4, a situation in which it matters. */
#ifndef MODELS_TW6816_SITUATIONS_H
#define MODELS_TW6816_SITUATIONS_H

#include "techwell_situations.h"

#define FN0(settings) WRITE("dec.fn0." settings)
#define FN4(settings) WRITE("dec.fn4." settings)
#define OTHERS_STOP(yes)                                                                           \
    WRITE("dec.fn1.CLK_PDN: " yes ", dec.fn2.CLK_PDN: " yes ", dec.fn3.CLK_PDN: " yes)
#define START(n, program)                                                                          \
    WRITE("dec.fn" n ".config.BUS_MASTER: 1, dec.fn" n ".0x000.b: 0x40, dec.fn" n                  \
          ".0x004: " program)                                                                      \
    WRITE("dec.fn" n ".0x000.b: 0x43")
#define SOUND                                                                                      \
    WRITE("dec.fn4.ARSTN: 1, dec.fn5.ARSTN: 1, dec.fn6.ARSTN: 1, dec.fn7.ARSTN: 1")                \
    FN4("ADMATRIG: 2") FN4("AMODE: 1") START("4", "0x300")
#define I2C_READ FN0("0x014: 0xA1410403") FN0("SBTRIG: 1")
#define I2C_WRITE FN0("0x014: 0xA0040401") FN0("SBTRIG: 1")
#define WITHOUT_TRIGGER(control) FN0("0x014: " control)

/* The programs take 0x100: every line, 0x200: one line of each odd field, 0x300: sound. */
#define TW6816_STEPS                                                                               \
    WRITE("mem.0x100: [0x900005A0, 0x10000, 0xB0000000, 0x100]")                                   \
    WRITE("mem.0x200: [0xC0000000, 0, 0x980005A0, 0x10000, 0xB0000000, 0x200]")                    \
    WRITE("mem.0x300: [0x98000010, 0x20000, 0xB0000000, 0x300]")                                   \
    OTHERS_STOP("1") START("0", "0x100")

static const struct situation tw6816_situations[] = {
    {"CKILMAX", .video = BARS("pal", ", chroma: 11%"), .steps = FN0("STD: 1"), .watching_ms = 60},
    DECODER_SITUATIONS("dec.fn0.", "dec.fn0.", "dec.fn0.VSHP"),
    {"MISSCNT", .video = BARS("pal", ""),
     .steps = WAIT("4ms") FN0("0x01C: -1") FN0("INTMASK: 0x800000"), .next_video = "none",
     .watching_ms = 1, .pins = "INTA"},
    {"HSWIN", .video = BARS("pal", ", head_switch: 1us"), .settling_ms = 110, .watching_ms = 25},
    {"AGCGAIN*", .video = BARS("pal", ""), .steps = FN0("AGC_EN: 1"), .watching_ms = 4},
    {"HUE", .video = BARS("ntsc", ""), .settling_ms = 40, .watching_ms = 4},
    {"FCS LCS", .steps = FN0("CCS: 1"), .settling_ms = 3, .watching_ms = 2},
    {"CCS", .steps = FN0("LCS: 1"), .settling_ms = 3, .watching_ms = 2},
    {"ATREG", .steps = FN0("STD: 1"), .watching_ms = 1},
    {"VDELAY_* VACTIVE_* FRM=3 NT50 FC27 CLK_PDN CAP_*_EN F?VREF", .watching_ms = 70},
    {"SYNCSWAP", .steps = START("0", "0x200"), .watching_ms = 35},
    {"[HV]2* F2CNT ODDEVENSEP COLORF2_* BSWAP2", .video = BARS("ntsc", ""),
     .steps = FN0("F2CNT: 1") FN0("COLORF2: 2") FN0("ODDEVENSEP: 1"), .watching_ms = 35},
    {"S_BC_=3 S_DM_=1 GAMMA RGB_PAT", .video = SCENE("ntsc", ""),
     .steps = FN0("COLORF: 10") FN0("S_BC: 2"), .settling_ms = 3, .watching_ms = 2},
    {"RGB_SEL", .steps = FN0("COLORF: 2") FN0("RGB_PAT: 1"), .settling_ms = 3, .watching_ms = 1},
    {"LATENCY_TIMER=1", .steps = OTHERS_STOP("0") FN0("SRESET: 1") START("1", "0x100"),
     .watching_ms = 3},
    {"INTMASK AINTMASK", .audio = TONE, .steps = SOUND, .watching_ms = 20, .pins = "INTA"},
    {"?DMAP_SA", .steps = WRITE("dec.fn0.config.0x04: 2, dec.fn0.0x000: 0, dec.fn4.0x000: 0"),
     .watching_ms = 0,
     .next_steps = WRITE(
         "dec.fn0.config.0x04: 6, dec.fn4.config.0x04: 6, dec.fn0.0x000: 1, dec.fn4.0x000: 1")},
    {"MR_*", .steps = FN0("0x054: 0x12345678") FN0("MR_VSVIDSEN: 1")},

    {"SSDAT SSCLK", .pins = "S*"},
    {"SBDEV SBRW WDLEN=1 SBCLK SBMODE WB?", .steps = WITHOUT_TRIGGER("0xA0040401"),
     .next_steps = FN0("SBTRIG: 1"), .watching_ms = 1, .pins = "S*"},
    {"RDLEN=1 WREN SBTRIG", .steps = WITHOUT_TRIGGER("0xA1410403"),
     .next_steps = WAIT("1us") FN0("SBTRIG: 1"), .watching_ms = 1, .pins = "S*"},
    {"RSTI2C", .steps = I2C_WRITE, .watching_ms = 1, .pins = "S*"},

    {"ADET_TH?=31 ADET_FLT ADET_IND AAMPMD", .steps = SOUND FN4("ADET_FLT: 4") FN4("ADET_TH1: 20"),
     .next_audio = TONE, .watching_ms = 20},
    {"AUTOMUTE", .audio = "{tone: 700Hz, peak: 2mV}", .steps = SOUND, .settling_ms = 3,
     .watching_ms = 2},
    {"LMT", .audio = TONE, .steps = SOUND FN4("AGAIN: 0x80"), .settling_ms = 3, .watching_ms = 2},
    {"PACLKMD", .audio = TONE, .steps = SOUND WRITE("dec.M66EN: 1"), .watching_ms = 2},
    {"VACLKREF*", .audio = TONE, .steps = SOUND FN4("ACLKSEL: 1"), .watching_ms = 2},
    {"ACKI SDIV", .audio = TONE,
     .steps = SOUND FN4("ACLKSEL: 4") FN4("ACKI: 0x136B07") FN4("SDIV: 0"), .watching_ms = 2},
    {"ACKN ACPL VRSTSEL ACKGVMODE", .audio = TONE,
     .steps = SOUND FN4("ACLKSEL: 2") FN4("ACKI: 0x98000") FN4("ACPL: 0"), .watching_ms = 55},
    {"ADMAERRPASS", .steps = SOUND WRITE("mem.0x308: 0"), .watching_ms = 3},
    {"A[ADFIMR]* AGAIN ACLKSEL SIGN PACLKREF* BUS_MASTER", .audio = TONE,
     .video = BARS("pal", ", gain: 0.9"), .steps = SOUND, .settling_ms = 3, .watching_ms = 3},

    /* Everything else shows in a noisy colour picture. */
    {"*", .video = BARS("pal", ", snr: 36dB, gain: 0.9"), .settling_ms = 124, .watching_ms = 30},

    /* These only make the status bits move. */
    {"", .video = BARS("pal", ", protection: 2"), .steps = OTHERS_STOP("0"), .settling_ms = 130,
     .watching_ms = 25},
    {"", .video = BARS("ntsc", ", snr: 17dB"), .settling_ms = 60},
    {"", .video = BARS("pal", ", head_switch: 4us, progressive: true"), .settling_ms = 140},
    {"", .audio = TONE, .steps = SOUND FN4("ADET_FLT: 0"), .settling_ms = 5, .next_audio = "none",
     .watching_ms = 8},
    {"", .steps = FN0("INTMASK: -1") I2C_READ WAIT("1ms") FN0("SBDEV: 1") FN0("SBTRIG: 1"),
     .settling_ms = 1},
    {"", .steps = SOUND FN4("ADMAERRPASS: 0") WRITE("mem.0x108: 0, mem.0x308: 0, dec.PERR: 0"),
     .settling_ms = 15},
    {"", .steps = SOUND WRITE("mem.0x104: -4, mem.0x304: -4, dec.fn4.config.0x2C: 1"),
     .settling_ms = 3},
};

#endif
