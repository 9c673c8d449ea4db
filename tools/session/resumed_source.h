/* A source that went on while it was disconnected, as seen from the moment it came back. */
#ifndef TOOLS_SESSION_RESUMED_SOURCE_H
#define TOOLS_SESSION_RESUMED_SOURCE_H

#include "tools/sources/source.h"

/* It has been running for `elapsed`. Destroying the result leaves `original` alone. */
struct source *resumed_source_create(struct source *original, model_time elapsed);

#endif
