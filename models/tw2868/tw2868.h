/* Intersil TW2868: eight video decoders, an audio codec and a video encoder. See docs/tw2868.md. */
#ifndef MODELS_TW2868_TW2868_H
#define MODELS_TW2868_TW2868_H

#include "models/common/chip.h"

extern const struct chip_type tw2868_type;
extern const struct rule_set tw2868_rules;

#endif
