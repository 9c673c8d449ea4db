/* The chips that a board can hold. */
#ifndef MODELS_CHIP_TYPES_H
#define MODELS_CHIP_TYPES_H

#include "models/common/chip.h"

/* Ends with a null. */
extern const struct chip_type *const chip_types[];

#endif
