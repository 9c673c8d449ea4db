/* The environment variables that choose how the models use the machine. */
#ifndef TOOLS_COMMON_ENVIRONMENT_H
#define TOOLS_COMMON_ENVIRONMENT_H

#include "tools/common/error.h"

/* Fails if VIDSIM_CPU or VIDSIM_THREADS has a value that means nothing. */
bool environment_check(struct error *error);

/* For each board: VIDSIM_THREADS, or 1 if that is unset or would fail the check. */
int environment_threads(void);

#endif
