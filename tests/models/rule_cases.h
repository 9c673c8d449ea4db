/* A way to break each rule and a way to keep it, as near to the datasheet's limit as there is. */
#ifndef MODELS_RULE_CASES_H
#define MODELS_RULE_CASES_H

#include "support/findings.h"

#define CAPTURE_CHIP "dec: {type: tw6816}"
#define TRANSMITTER "dec: {type: tw6872}"

struct rule_case {
    const char *chips;
    const char *name;
    const char *field; /* that the rule is about, or null; its finding must name it */
    const char *before;
    const char *breaks;
    const char *keeps;
};

#define MASTER "dec.ACLKRMASTER: 1, dec.ASYNROEN: 0"
#define CASCADE TW2867 ", far: {type: tw2867, address: 0x29}"
#define SOFT_RESET WRITE("dec.0x012: 0x13") WRITE("dec.0x012: 0")
#define IN_1080P25 WRITE("dec.FORMAT: 7, dec.RATE: 0") WAIT("20ms")
#define IN_625 WRITE("dec.FORMAT: 9, dec.RATE: 1") WAIT("20ms")
#define PULSE(pin, time) WAIT("1us") WRITE(pin ": 0") WAIT(time) WRITE(pin ": 1")
#define SEND(address, bytes) "- send: {address: " address ", bytes: [" bytes "]}\n"

static const struct rule_case rule_cases[] = {
    {TW2867, "vshp-without-comb", "VSHP3", WRITE("dec.CNTRL1.COMB: 0"), WRITE("dec.VSHP3: 1"),
     WRITE("dec.VSHP3: 7, dec.CNTRL1.COMB: 1")},
    {TW2868, "vshp-without-comb", "VSHP6", WRITE("dec.VSHP6: 3"), WRITE("dec.CNTRL1.COMB: 0"),
     WRITE("dec.CNTRL1.COMB: 0, dec.VSHP6: 0")},
    {TW2867, "crop-past-line-end", "CH2.HACTIVE", WRITE("dec.CH2.STD: 0"),
     WRITE("dec.CH2.HDELAY: 138"), WRITE("dec.CH2.HDELAY: 137")},
    {TW2868, "crop-past-line-end", "CH7.HACTIVE", "", WRITE("dec.CH7.HACTIVE: 854"),
     WRITE("dec.CH7.HACTIVE: 853")},
    {"dec: {type: tw2867, xti: 59MHz}", "crop-past-line-end", "CH1.HACTIVE",
     WRITE("dec.FC27: 0, dec.CH1.STD: 1"), WRITE("dec.CH1.HACTIVE: 934"),
     WRITE("dec.CH1.HACTIVE: 933")},
    {TW2867, "crop-past-field-end", "CH1.VACTIVE", WRITE("dec.CH1.STD: 0"),
     WRITE("dec.CH1.VDELAY: 23"), WRITE("dec.CH1.VDELAY: 22")},
    {TW2868, "crop-past-field-end", "CH5.VACTIVE", WRITE("dec.CH5.STD: 1"),
     WRITE("dec.CH5.VACTIVE: 295"), WRITE("dec.CH5.VACTIVE: 294")},
    {TW2867, "scale-enlarges", "CH4.HSCALE", "", WRITE("dec.CH4.HSCALE: 0xFF"),
     WRITE("dec.CH4.HSCALE: 0x100")},
    {TW2867, "scale-enlarges", "CH4.VSCALE", "", WRITE("dec.CH4.VSCALE: 0xFF"),
     WRITE("dec.CH4.VSCALE: 0x100")},
    {TW2867, "idcntl-without-select", "CH2.IDX", "", WRITE("dec.0xA5: 0x9C"),
     WRITE("dec.0xA5: 0x80") WRITE("dec.0xA5: 0x9C")},
    {TW2867, "clamp-ends-before-start", "CLPEND", "", WRITE("dec.CLPST: 5"), WRITE("dec.CLPST: 4")},
    {"dec: {type: tw2867, xti: 27MHz}", "clock-does-not-fit-crystal", "SEL_X24", WRITE("dec.OE: 1"),
     "", WRITE("dec.SEL_X24: 1")},
    {TW2867, "clock-does-not-fit-crystal", "SEL_X24", WRITE("dec.PLL_PD: 1"), WRITE("dec.XTIMD: 2"),
     WRITE("dec.XTIMD: 1")},
    {TW2867, "clock-does-not-fit-crystal", "SEL_X24", WRITE("dec.PLL_PD: 1"), WRITE("dec.OE: 1"),
     ""},
    {"dec: {type: tw2867, xti: 49.086MHz}", "fc27-does-not-fit-clock", "FC27", WRITE("dec.OE: 1"),
     "", WRITE("dec.FC27: 0")},
    {TW2867, "fc27-does-not-fit-clock", "FC27", "", WRITE("dec.FC27: 0"), WRITE("dec.FC27: 1")},
    {TW2867, "master-without-asynr", "ASYNROEN", WRITE("dec.ACLKRMASTER: 1"), "",
     WRITE("dec.ASYNROEN: 0")},
    {TW2868, "two-audio-frame-lengths", "AFS384", WRITE("dec.AOFFCORE: 1, dec.AFS384: 1"),
     WRITE("dec.AIN5MD: 1"), WRITE("dec.AIN5MD: 0")},
    {TW2867, "audio-rate-needs-256fs", "AFMD", WRITE(MASTER ", dec.AFAUTO: 1, dec.AIN5MD: 1"),
     WRITE("dec.AFMD: 3"), WRITE("dec.AFMD: 2")},
    {TW2868, "audio-rate-needs-256fs", "AFMD", WRITE(MASTER ", dec.AOFFCORE: 1, dec.AFMD: 4"),
     WRITE("dec.AFS384: 1"), ""},
    {TW2867, "playback-lock-count", "ACKN", WRITE(MASTER ", dec.ACPL: 0, dec.ACKN: 0xA000"), "",
     WRITE("dec.PBREFEN: 0")},
    {CASCADE, "cascade-mixes-ain5md", "AIN5MD",
     CONNECT("dec.ALINKI: {from: far.ALINKO}") WRITE("dec.SMD: 2, far.SMD: 2, dec.AIN5MD: 1"), "",
     WRITE("far.AIN5MD: 1")},
    {CASCADE, "cascade-mixes-ain5md", "AIN5MD", WRITE("dec.SMD: 2, far.SMD: 2, dec.AIN5MD: 1"),
     CONNECT("far.ALINKI: {from: dec.ALINKO}"), ""},
    {TW2867, "audio-adc-bit-left-set", "DOUT_RST", WRITE("dec.DOUT_RST: 1"), "",
     WRITE("dec.DOUT_RST: 0")},
    {TW2867, "audio-adc-bit-left-set", "DIV_RST", WRITE("dec.DIV_RST: 1"), "",
     WRITE("dec.DIV_RST: 0")},
    {TW2868, "audio-adc-bit-left-set", "ACALEN2", WRITE("dec.ACALEN2: 1"), "",
     WRITE("dec.ACALEN2: 0")},
    {TW2867, "afs384-without-input-order", "AFS384",
     WRITE("dec.AFS384: 1, dec.AIMANU: 1, dec.A5NUM: 4"), "", WRITE("dec.0x6E: [0x10, 0x32]")},

    {TW2868, "aoffcore-left-clear", "AOFFCORE", WRITE(MASTER), "", WRITE("dec.AOFFCORE: 1")},
    {TW2868, "aoffcore-left-clear", "AOFFCORE", WRITE("dec.OE: 1"),
     CONNECT("dec.AIN7: {tone: 1kHz}"), ""},
    {TW2868, "xtimd-does-not-fit-pll", "XTIMD", WRITE("dec.XTIMD: 1, dec.DECOSC: 0"), "",
     WRITE("dec.PLL_PD: 1")},
    {TW2868, "decosc-without-pll", "DECOSC", WRITE("dec.XTIMD: 1, dec.PLL_PD: 1"), "",
     WRITE("dec.DECOSC: 0")},

    {CAPTURE_CHIP, "crop-past-line-end", "fn2.HACTIVE", WRITE("dec.fn2.STD: 0"),
     WRITE("dec.fn2.HDELAY: 138"), WRITE("dec.fn2.HDELAY: 137")},
    {CAPTURE_CHIP, "crop-past-line-end", "fn1.H2ACTIVE", WRITE("dec.fn1.H2DELAY: 144"),
     WRITE("dec.fn1.F2CNT: 1"), ""},
    {CAPTURE_CHIP, "crop-past-field-end", "fn3.VACTIVE", WRITE("dec.fn3.STD: 1"),
     WRITE("dec.fn3.VDELAY: 25"), WRITE("dec.fn3.VDELAY: 24")},
    {CAPTURE_CHIP, "crop-past-field-end", "fn0.V2ACTIVE", WRITE("dec.fn0.STD: 0, dec.fn0.F2CNT: 1"),
     WRITE("dec.fn0.V2ACTIVE: 245"), WRITE("dec.fn0.V2ACTIVE: 244")},
    {CAPTURE_CHIP, "scale-enlarges", "fn0.HSCALE", "", WRITE("dec.fn0.HSCALE: 0xFF"),
     WRITE("dec.fn0.HSCALE: 0x100")},
    {CAPTURE_CHIP, "scale-enlarges", "fn0.VSCALE", "", WRITE("dec.fn0.VSCALE: 0x80"),
     WRITE("dec.fn0.VSCALE: 0x200")},
    {CAPTURE_CHIP, "scale-enlarges", "fn0.H2SCALE", WRITE("dec.fn0.H2SCALE: 0"),
     WRITE("dec.fn0.F2CNT: 1"), ""},
    {CAPTURE_CHIP, "scale-enlarges", "fn0.V2SCALE", WRITE("dec.fn0.V2SCALE: 0"),
     WRITE("dec.fn0.F2CNT: 1"), ""},
    {CAPTURE_CHIP, "idcntl-without-select", "fn1.IDX", "", WRITE("dec.fn1.0x2D0: 0x58"),
     WRITE("dec.fn1.SSEN: 0x18")},
    {CAPTURE_CHIP, "fc27-does-not-fit-clock", "fn1.FC27", "", WRITE("dec.fn1.FC27: 0"),
     WRITE("dec.fn1.FC27: 1")},
    {CAPTURE_CHIP, "dither-without-format", "fn0.COLORF", WRITE("dec.fn0.0x000: 0x00011620"), "",
     WRITE("dec.fn0.S_BC_: 2")},
    {CAPTURE_CHIP, "dither-without-format", "fn0.COLORF2",
     WRITE("dec.fn0.COLORF2: 11, dec.fn0.ODDEVENSEP: 1"), WRITE("dec.fn0.S_BC_: 4"), ""},
    {CAPTURE_CHIP, "sbtrig-without-sbmode", "fn0.SBTRIG", "", WRITE("dec.fn0.SBTRIG: 1"),
     WRITE("dec.fn0.SBMODE: 1, dec.fn0.SBTRIG: 1")},
    {CAPTURE_CHIP, "serial-length", "fn0.SBTRIG", WRITE("dec.fn0.SBMODE: 1, dec.fn0.WDLEN: 0"),
     WRITE("dec.fn0.SBRW: 0, dec.fn0.SBTRIG: 1"), WRITE("dec.fn0.SBRW: 1, dec.fn0.SBTRIG: 1")},
    {CAPTURE_CHIP, "i2c-too-fast", "fn0.SBTRIG", WRITE("dec.fn0.SBMODE: 1"),
     WRITE("dec.fn0.SBCLK: 0x29, dec.fn0.SBTRIG: 1"),
     WRITE("dec.fn0.SBCLK: 0x2A, dec.fn0.SBTRIG: 1")},

    {AK8859VN, "write-too-soon-after-pdn", NULL, PULSE("dec.PDN", "1ms"),
     WAIT("9.7ms") WRITE("dec.0x05: 0"), WAIT("10ms") WRITE("dec.0x05: 0")},
    {AK8859VN, "reset-too-short", NULL, "", PULSE("dec.PDN", "499ns"), PULSE("dec.PDN", "500ns")},
    {AK8859VN, "write-past-last-register", NULL, "", WRITE("dec.0x3F: [0, 0]"),
     WRITE("dec.0x3F: 0")},
    {AK8859VN, "ndmode-forbidden-pair", "NDNTSC443", "", WRITE("dec.0x03: 0x30"),
     WRITE("dec.0x03: 0x67")},
    {AK8859VN, "ndmode-forbidden-pair", "ND525L", WRITE("dec.ND525L: 1, dec.ND625L: 1"), "",
     WRITE("dec.ND525L: 0")},
    {AK8859VN, "ndmode-while-detecting", NULL, "", WRITE("dec.AUTODET: 1, dec.NDSECAM: 1"),
     WRITE("dec.NDSECAM: 1, dec.AUTODET: 1, dec.0x03: 0x04")},
    {AK8859VN, "secam-subcarrier", "VSCF", WRITE("dec.VLF: 1, dec.VCEN: 2"), "",
     WRITE("dec.VSCF: 3")},
    {AK8859VN, "slice-level-is-timing-code", "H", WRITE("dec.VBIDEC: 2"), WRITE("dec.H: 0xFF"),
     WRITE("dec.H: 0xFE")},
    {AK8859VN, "slice-level-is-timing-code", "L", WRITE("dec.L: 0"), WRITE("dec.VBIDEC: 2"), ""},

    {TRANSMITTER, "mode-change-without-reset", "FORMAT", IN_1080P25, WRITE("dec.FORMAT: 1"),
     SOFT_RESET WRITE("dec.FORMAT: 1")},
    {TRANSMITTER, "mode-change-without-reset", "RATE", IN_1080P25, WRITE("dec.RATE: 2"),
     WRITE("dec.TXRST: 1, dec.RATE: 2, dec.FORMAT: 5") WRITE("dec.TXRST: 0")},
    {TRANSMITTER, "mode-change-without-reset", "VC2ENABLE", IN_1080P25, WRITE("dec.VC2ENABLE: 1"),
     SOFT_RESET WAIT("50ms") WRITE("dec.VC2ENABLE: 1, dec.RATE: 1")},
    {TRANSMITTER, "mode-change-without-reset", "ASIEN", IN_625, WRITE("dec.ASIEN: 1"),
     PULSE("dec.RSTB", "1us") WAIT("200ms") WRITE("dec.ASIEN: 1")},
    {TRANSMITTER, "mode-change-without-reset", "FORMAT", WRITE("dec.FORMAT: 7"),
     WRITE("dec.FORMAT: 1"), WRITE("dec.FORMAT: 7")},
    {TRANSMITTER, "mode-change-without-reset", "FORMAT", WRITE("dec.FORMAT: 7") SOFT_RESET,
     WAIT("100ms") WRITE("dec.FORMAT: 1"), WAIT("99ms") WRITE("dec.FORMAT: 1")},
    {TRANSMITTER, "mode-change-without-reset", "RATE", WRITE("dec.FORMAT: 9") WAIT("50ms"),
     WRITE("dec.RATE: 1") WAIT("1ms") WRITE("dec.RATE: 0"), WRITE("dec.RATE: 1")},
    {TRANSMITTER, "reset-too-short", NULL, "", PULSE("dec.RSTB", "999ns"),
     PULSE("dec.RSTB", "1us")},
    {TRANSMITTER, "index-above-12-bits", NULL, "", SEND("0x68", "0x10, 0x00, 0"),
     SEND("0x68", "0x0F, 0xFF, 0")},
    {TRANSMITTER, "rate-does-not-fit-format", "RATE",
     WRITE("dec.FORMAT: 5, dec.PATGEN: 1, dec.PATGENEN: 1"), "", WRITE("dec.RATE: 2")},
    {TRANSMITTER, "rate-does-not-fit-format", "RATE",
     WRITE("dec.FORMAT: 1, dec.VC2ENABLE: 1, dec.PATGEN: 1, dec.PATGENEN: 1"), "",
     WRITE("dec.RATE: 1")},
    {TRANSMITTER, "vc2-format", "FORMAT", WRITE("dec.VC2ENABLE: 1, dec.RATE: 1"),
     WRITE("dec.FORMAT: 3"), WRITE("dec.FORMAT: 6")},
    {TRANSMITTER, "vc2-input-clock", "VC2ENABLE", WRITE("dec.VC2ENABLE: 1, dec.RATE: 1"),
     CONNECT("dec.VD: {pattern: black, format: 720p60}"),
     CONNECT("dec.VD: {pattern: black, format: 720p59.94}")},
    {TRANSMITTER, "pattern-without-vd-clock", "PATGEN", WRITE("dec.INPLL_REFSEL: 1, dec.PATGEN: 1"),
     "", CONNECT("dec.VD: {pattern: black, format: 720p60}")},
};

/* Rules about one field's value. The test writes each value, and only these may pass. */
struct value_case {
    const char *chips;
    const char *name;
    const char *fields;
    const char *allowed; /* values, and ranges of them */
};

static const struct value_case value_cases[] = {
    {TW2867, "reserved-value", "FRM", "0 2 3"},
    {TW2867, "reserved-value", "CLMD PSP R_ADATM CHMD1 CHMD4", "0-2"},
    {TW2867, "reserved-value", "OFDLY", "0-6"},
    {TW2867, "reserved-value", "CLKPO1_DEL CLKNO1_DEL CLKPO2_DEL CLKNO4_DEL", "0 1 3 7 15"},
    {TW2867, "reserved-value", "AFMD", "0-4"},
    {TW2867, "reserved-value", "SMD", "0 2 3"},
    {TW2867, "reserved-value", "LPFSEL", "0 1 3 7"},
    {TW2867, "reserved-value", "ANADACTEST", "0 4-6"},
    {TW2867, "test-mode", "TEST TVSENSE AIGAINTEST AINSWTEST", "0"},
    {TW2867, "test-mode", "BYPASS", "1"},

    {TW2868, "reserved-value", "YBW", "2 3"},
    {TW2868, "reserved-value", "VD1O1SEL VD2O2SEL VD3O3SEL VD4O4SEL", "0-7"},
    {TW2868, "reserved-value", "RM_PBSEL", "0 2"},
    {TW2868, "reserved-value", "MIX_OUTSEL I2SO_RSEL I2SO_LSEL", "0-16 18 20-31"},
    {TW2868, "test-mode", "PLLCKOUT MRATIOMD.ADACTEST AINTPOFF ATHROUGH ASYNSERIAL", "0"},

    {CAPTURE_CHIP, "reserved-value", "fn1.FRM", "0 2 3"},
    {CAPTURE_CHIP, "reserved-value", "fn1.CLMD fn3.PSP fn4.ACKGVMODE", "0-2"},
    {CAPTURE_CHIP, "reserved-value", "fn0.COLORF fn2.COLORF2", "0-6 10 11"},
    {CAPTURE_CHIP, "reserved-value", "fn0.IFSEL", "0"},
    {CAPTURE_CHIP, "reserved-value", "fn6.AMODE", "0 1"},
    {CAPTURE_CHIP, "reserved-value", "fn4.ACLKSEL", "0-2 4"},
    {CAPTURE_CHIP, "serial-length", "fn0.RDLEN fn0.WDLEN", "0-4"},
    {CAPTURE_CHIP, "special-cycles", "fn5.config.SPECIAL_CYCLES", "0"},
    {CAPTURE_CHIP, "unsupported-power-state", "fn1.config.POWERSTATE", "0 3"},

    {AK8859VN, "reserved-value", "VCEN VBIDEC DPAL NSIGMD YCSEP INTPOL", "0-2"},
    {AK8859VN, "reserved-value", "VBIL ACTSTA", "0-3 5-7"},
    {AK8859VN, "reserved-bits-changed", "RESERVED_30", "14"},
    {AK8859VN, "reserved-bits-changed",
     "INPUT_CHANNEL_SELECT.RESERVED CLAMP_CONTROL.RESERVED RESERVED_HI NDMODE.RESERVED "
     "OUTPUT_PIN_POLARITY.RESERVED CONTROL1.RESERVED RESERVED_09 AGC_AND_COLOR_CONTROL.RESERVED "
     "CONTRAST_CONTROL.RESERVED BRIGHTNESS_CONTROL.RESERVED SATURATION_CONTROL.RESERVED "
     "HUE_CONTROL.RESERVED REQUEST_VBI.RESERVED RESERVED_14 RESERVED_A13 RESERVED_B0",
     "0"},

    {TRANSMITTER, "reserved-value", "FORMAT", "0-9"},
    {TRANSMITTER, "reserved-value", "RATE PATGEN_CTRL_0.PATSEL IFPLL_REFSEL WIDTH", "0-2"},
    {TRANSMITTER, "reserved-value", "AFMD", "0-4"},
    {TRANSMITTER, "audio-not-48khz", "AUDRATE", "0"},
    {TRANSMITTER, "pll-divider-out-of-range", "IFPLLM2DIV IFD INPLLM1DIV INPLLP1DIV INPLLP1DIVVC2",
     "0 9-127"},
};

#endif
