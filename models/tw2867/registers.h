/* The registers that only the TW2867 has. */
#ifndef MODELS_TW2867_REGISTERS_H
#define MODELS_TW2867_REGISTERS_H

#define TABLE_FILE "models/tw2867/tw2867.def"
#define TABLE_NAME tw2867_table
#include "models/common/register_table.h"

#endif
