/* The test patterns. docs/scenarios.md gives their measures. */
#ifndef TOOLS_SOURCES_PATTERNS_H
#define TOOLS_SOURCES_PATTERNS_H

#include "tools/sources/scene.h"

static inline void scene_row_set_rgb(struct scene_row *row, int i, const double rgb[3])
{
    row->y[i] = 0.299 * rgb[0] + 0.587 * rgb[1] + 0.114 * rgb[2];
    row->blue[i] = rgb[2] - row->y[i];
    row->red[i] = rgb[0] - row->y[i];
}

/* `row` arrives black. */
void pattern_draw_row(enum pattern pattern, int y, int height, struct scene_row *row);

#endif
