/* A chip's register table as a C header for drivers. */
#ifndef TOOLS_REPORT_REGISTER_HEADER_H
#define TOOLS_REPORT_REGISTER_HEADER_H

#include "models/common/register_list.h"

#include <stdio.h>

void print_register_header(FILE *stream, const char *chip, const struct register_list *list);

#endif
