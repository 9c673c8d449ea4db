/* Turns the AK8859VN's fields into decoder settings. */
#ifndef MODELS_AK8859VN_SETTINGS_H
#define MODELS_AK8859VN_SETTINGS_H

#include "decoder_dsp/decoder.h"
#include "models/ak8859vn/registers.h"

/* What the settings depend on besides the registers. */
struct ak_situation {
    enum standard standard;      /* in use */
    enum standard kept_standard; /* stays a candidate whatever NDMODE says; or STANDARD_AUTO */
    enum ak_clock_mode clock_mode;
    int64_t clock_edge; /* the start of some output line, in ADC samples as Q16 */
};

void ak_decoder_settings(struct decoder_settings *settings, const struct register_page *page,
                         const struct ak_situation *situation);

/* False if VCEN is reserved, or is SECAM with the wrong VSCF. */
bool ak_names_a_colour_system(const struct register_page *page);

/* The PGA code that comes nearest to a gain of the decoder's. */
int ak_pga_code(int gain, enum standard standard);

/* The code of VSCF for a standard. That of VCEN is its colour system. */
int ak_carrier_code(enum standard standard);

#endif
