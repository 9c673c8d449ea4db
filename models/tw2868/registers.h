/* The registers that only the TW2868 has. */
#ifndef MODELS_TW2868_REGISTERS_H
#define MODELS_TW2868_REGISTERS_H

#define TABLE_FILE "models/tw2868/page0.def"
#define TABLE_NAME tw2868_page0_table
#include "models/common/register_table.h"

#define TABLE_FILE "models/tw2868/page1.def"
#define TABLE_NAME tw2868_page1_table
#include "models/common/register_table.h"

#endif
