/* A sine wave. */
#ifndef TOOLS_SOURCES_TONE_H
#define TOOLS_SOURCES_TONE_H

#include "tools/sources/source.h"

/* Half of what an audio ADC takes at unity gain. */
#define TONE_DEFAULT_VOLTS 0.25

struct source *tone_create(double hz, double peak_volts);

#endif
