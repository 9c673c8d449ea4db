/* Sets the variables that make a program, and its children, find the board. */
#ifndef TOOLS_EXEC_ENVIRONMENT_H
#define TOOLS_EXEC_ENVIRONMENT_H

#include "tools/common/error.h"

bool exec_environment_set(const char *socket_name, struct error *error);

#endif
