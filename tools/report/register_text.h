/* Registers and fields as text: for a failed check, and for `vidsim regs`. */
#ifndef TOOLS_REPORT_REGISTER_TEXT_H
#define TOOLS_REPORT_REGISTER_TEXT_H

#include "models/common/register_list.h"
#include "tools/common/error.h"

#include <stdio.h>

void append_field_value(struct error *text, int width, uint32_t value);

/* The register, then a line for each field, with the expected value where that differs. */
void append_register_fields(struct error *text, const struct register_list *list, int page,
                            uint16_t address, uint32_t actual, uint32_t expected);

/* A Markdown table of the fields, and the same in JSON. */
void print_register_table(FILE *stream, const struct register_list *list);
void print_register_json(FILE *stream, const struct register_list *list);

#endif
