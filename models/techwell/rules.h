/* The rules that the TW2867's and the TW2868's datasheets share. */
#ifndef MODELS_TECHWELL_RULES_H
#define MODELS_TECHWELL_RULES_H

#include "models/common/rules.h"

/* A clock's delay is a run of ones. */
#define TW_UNLISTED_DELAYS (~(CODE(0) | CODE(1) | CODE(3) | CODE(7) | CODE(15)))

extern const struct rule_set tw286x_rules;

#endif
