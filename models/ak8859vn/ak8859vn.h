/* The AK8859VN: one composite or S-Video decoder with VBI data. docs/ak8859vn.md has its choices.
 */
#ifndef MODELS_AK8859VN_AK8859VN_H
#define MODELS_AK8859VN_AK8859VN_H

#include "models/common/chip.h"

extern const struct chip_type ak8859vn_type;
extern const struct rule_set ak8859vn_rules;

#endif
