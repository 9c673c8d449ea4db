/* The composite video generator. Each sample depends only on its index. */
#ifndef TOOLS_SOURCES_COMPOSITE_H
#define TOOLS_SOURCES_COMPOSITE_H

#include "tools/sources/composite_line.h"
#include "tools/sources/source.h"

/* Takes over the scene, which must be standard->scan->height high. */
struct source *composite_create(const struct tv_standard *standard,
                                const struct signal_options *options, struct scene *scene);

#endif
