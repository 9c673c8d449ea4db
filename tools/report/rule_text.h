/* Datasheet rules as text: what broke one, and the list for `vidsim regs`. */
#ifndef TOOLS_REPORT_RULE_TEXT_H
#define TOOLS_REPORT_RULE_TEXT_H

#include "models/common/register_list.h"
#include "models/common/rule_watch.h"
#include "tools/common/error.h"

#include <stdio.h>

/* Like "write dec.CNTRL1.COMB = 0 (0x83 = 0xC4), with dec.VSHP1 = 3", where `chip` is "dec". */
void append_offence(struct error *text, const struct offence *offence, const char *chip,
                    const struct register_list *list);

/* A Markdown section, or nothing if the chip has no rules. */
void print_rule_table(FILE *stream, const struct chip_type *type, const struct register_list *list);

#endif
