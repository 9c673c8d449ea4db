/* The TW6872: an SD, HD and 3G SDI transmitter with embedded audio and a VC-2 encoder. */
#ifndef MODELS_TW6872_TW6872_H
#define MODELS_TW6872_TW6872_H

#include "models/common/chip.h"

extern const struct chip_type tw6872_type;
extern const struct rule_set tw6872_rules;

#endif
