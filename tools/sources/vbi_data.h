/* Data lines for the generator: CEA-608 captions, VBID (CGMS-A) and wide-screen signalling. */
#ifndef TOOLS_SOURCES_VBI_DATA_H
#define TOOLS_SOURCES_VBI_DATA_H

#include "tools/sources/composite_line.h"

/* Sets the plan's data, if the options put any on line `number` of that frame. */
void plan_data(struct line_plan *plan, const struct tv_scan *scan,
               const struct signal_options *options, int number, int64_t frame);

/* The data's height at a time from 0H, where 1 is white. */
double data_level(const struct line_plan *plan, double microseconds);

#endif
