/* The TW6816: four video and four audio capture functions on PCI. */
#ifndef MODELS_TW6816_TW6816_H
#define MODELS_TW6816_TW6816_H

#include "models/common/chip.h"

extern const struct chip_type tw6816_type;
extern const struct rule_set tw6816_rules;

#endif
