/* The 8b/10b code of DVB-ASI. A symbol has the bit that is sent first lowest. */
#ifndef TOOLS_COMMON_LINE_CODE_H
#define TOOLS_COMMON_LINE_CODE_H

#include <stdbool.h>
#include <stdint.h>

#define CODE_K28_5 256

/* `value` is a byte or CODE_K28_5. `is_positive` is the running disparity, and is kept up. */
uint16_t encode_8b10b(int value, bool *is_positive);

#endif
