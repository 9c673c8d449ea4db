/* The TW6872's registers, and the codes of their fields. */
#ifndef MODELS_TW6872_REGISTERS_H
#define MODELS_TW6872_REGISTERS_H

#define SET_UP_AND_HOLD STORED("it moves only a clock edge inside the chip")
#define NO_PLL_RECIPE STORED("the datasheet gives no PLL recipe; the rate follows RATE and VD")
#define NO_SUCH_PIN STORED("that signal reaches no pin")

#define TABLE_FILE "models/tw6872/tw6872.def"
#define TABLE_NAME tw6872_table
#include "models/common/register_table.h"

enum tx_rate { RATE_HD, RATE_SD, RATE_3G, RATE_RESERVED };

static inline int tx_get(const struct register_page *page, const struct field_spec *field)
{
    return (int)field_get(page, field);
}

#endif
