/* Techwell TW2867: four video decoders and an audio codec. See docs/tw2867.md. */
#ifndef MODELS_TW2867_TW2867_H
#define MODELS_TW2867_TW2867_H

#include "models/common/chip.h"

extern const struct chip_type tw2867_type;
extern const struct rule_set tw2867_rules;

#endif
