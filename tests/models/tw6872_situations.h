/* For each modelled field of the TW6872, a situation in which it matters. */
#ifndef MODELS_TW6872_SITUATIONS_H
#define MODELS_TW6872_SITUATIONS_H

#include "techwell_situations.h"

#define VD(format) CONNECT("dec.VD: {pattern: bars75, format: " format "}")
#define SD_LINK WRITE("dec.FORMAT: 9, dec.RATE: 1, dec.AUDSDMODE: 1")
#define PATTERN WRITE("dec.PATGEN: 1, dec.PATGENEN: 1")
#define OWN_TONE                                                                                   \
    WRITE("dec.AUDEN: 1, dec.AUDHDMODE: 1, dec.AUDPAT: 1, dec.ACLKSEL: 1, dec.ACKI: 0x3FFFFF")
#define ADCS OWN_TONE WRITE("dec.AUDSRC: 1, dec.ADC_RST_CLK: 1")

/* Each FIFO has a packet with one byte of data, for HANC on line 5. */
#define FILL(n)                                                                                    \
    WRITE("dec.ANCDAT" n ": 0x50")                                                                 \
    WRITE("dec.ANCDAT" n ": 1")                                                                    \
    WRITE("dec.ANCDAT" n ": 1") WRITE("dec.ANCLINE" n ": 5, dec.FIFO" n "CNT: 4")
#define FIFOS FILL("0") FILL("1") FILL("2") FILL("3") WRITE("dec.ANCEN: 15, dec.ANCTYPE: 15")
#define NO_ROOM FIFOS WRITE("dec.ANCTYPE: 0, dec.0x125: [30, 0, 30, 0, 30, 0, 30, 0]")

static const struct situation tw6872_situations[] = {
    {"ANC?EN ANCLINE* FIFO* ANCTYPE? ANCDAT?", .steps = FIFOS PATTERN, .watching_ms = 1},
    {"ANCFIFORST", .steps = FIFOS PATTERN,
     .next_steps = WRITE("dec.ANCDAT0: 0x51, dec.ANCFIFORST: 0") WRITE("dec.ANCDAT0: 0x52"),
     .watching_ms = 1},
    {"ANCHDTXERRMASK? HDBLANKMASK INTPOL", .steps = NO_ROOM OWN_TONE PATTERN, .watching_ms = 1,
     .pins = "IRQ"},
    {"ANCSDTXERRMASK? SDBLANKMASK EDH VIDMODE AUDSDMODE", .steps = NO_ROOM OWN_TONE SD_LINK PATTERN,
     .watching_ms = 3, .pins = "IRQ"},
    {"CLKOPD CLK108PD ISPCLK_* PPLOE PLLX4PD", .pins = "CLK*"},
    {"PRBSRATE PRBSPAT", .steps = WRITE("dec.PRBSEN: 1")},
    {"VC2RST", .steps = WRITE("dec.FORMAT: 1, dec.RATE: 1, dec.VC2ENABLE: 1") PATTERN,
     .watching_ms = 23},
    {"RP219OPT PATGEN_CTRL_0.PATSEL PATGENEN PIXRST INPLL_REFSEL IFPLL_REFSEL", .steps = PATTERN,
     .watching_ms = 11},
    {"AUDSWAP", .steps = OWN_TONE WRITE("dec.AUDFREQ1: 2") PATTERN, .watching_ms = 1},
    {"FORMAT=6", .steps = PATTERN, .watching_ms = 1},
    {"SWFD1* INTERLACE", .steps = OWN_TONE WRITE("dec.SWFD1: 20") PATTERN, .watching_ms = 1},
    {"ASYNAUDSEL AUD[HSMRAEFP]* AUD_[DC]* AUD_MAXPKT=1 SWFD0* I2SPAT ACLKSEL AMCLKPD ACKI_* "
     "AUDSYSCLKFREQ AFAUTO MASCKMD AFS384 AIN5MD PATSEL",
     .steps = OWN_TONE WRITE("dec.MASCKMD: 0") PATTERN, .watching_ms = 2},
    {"AFMD=4", .steps = OWN_TONE WRITE("dec.AFAUTO: 1") PATTERN, .watching_ms = 1},
    {"I2SMASTER I2STXEN ACLK32", .steps = OWN_TONE WRITE("dec.I2SMASTER: 1"), .watching_ms = 1,
     .pins = "ACLK ADAT"},
    {"ACLKINV BITORDER LEFTJUST WIDTH I2SINWIDTH",
     .steps = OWN_TONE WRITE("dec.AUDPAT: 0") CONNECT("dec.ADAT: {tone: 1kHz, bits: 24}") PATTERN,
     .watching_ms = 1},
    {"LOWAUD NOISERED", .audio = "{tone: 700Hz, peak: 2mV}", .steps = ADCS PATTERN,
     .watching_ms = 3},
    {"ADC0TH_* AUDDET*", .steps = ADCS WRITE("dec.AUDDETFILTER: 4") CONNECT("dec.AIN0: " TONE),
     .watching_ms = 3, .pins = "IRQ"},
    {"ADC1TH_*", .steps = ADCS WRITE("dec.AUDDETFILTER: 4") CONNECT("dec.AIN1: " TONE),
     .watching_ms = 3, .pins = "IRQ"},
    {"ADC*", .audio = TONE, .steps = ADCS PATTERN, .watching_ms = 2},
    {"*", .steps = VD("720p59.94"), .watching_ms = 1},

    /* These only make the status bits move. */
    {"", .steps = WRITE("dec.0x100: 0x09") PATTERN, .watching_ms = 1},
    {"", .steps = WRITE("dec.0x100: 0x05") SD_LINK PATTERN, .watching_ms = 1},
    {"", .steps = OWN_TONE, .settling_ms = 3},
    {"", .steps = OWN_TONE SD_LINK, .settling_ms = 3},
    {"", .steps = WRITE("dec.PLL_RESET: 7")},
};

#endif
