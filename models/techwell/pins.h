/* The levels of the TW2867's and TW2868's outputs. These fill in a struct chip_type. */
#ifndef MODELS_TECHWELL_PINS_H
#define MODELS_TECHWELL_PINS_H

#include "models/techwell/tw286x.h"

int tw286x_level(const struct chip *chip, const struct pin_spec *pin);
model_time tw286x_still_until(const struct chip *chip, const struct pin_spec *pin);
struct serial_format tw286x_serial_format(const struct chip *chip, const struct pin_spec *pin);
const char *tw286x_explain(const struct chip *chip, const struct pin_spec *pin);
const char *tw286x_explain_ids(const struct chip *chip);

#endif
