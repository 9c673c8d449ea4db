/* A line of composite video as an oscilloscope would show it, in SVG. */
#ifndef TOOLS_REPORT_LINE_PLOT_H
#define TOOLS_REPORT_LINE_PLOT_H

#include "models/common/signals.h"

#include <stdio.h>

/* Reads the source from its start, and triggers on a sync tip some 8 ms in. */
void line_plot(FILE *stream, struct analog_source *source);

#endif
