/* The video pattern generator: RP 219 bars, the RP 198 check field and 75 % bars. */
#ifndef MODELS_TW6872_PATTERN_H
#define MODELS_TW6872_PATTERN_H

#include "models/tw6872/raster.h"
#include "models/tw6872/registers.h"

/* `index` counts lines from the first of the first frame. */
void tx_pattern_line(struct tx_line *line, const struct register_page *page, int64_t index);

#endif
