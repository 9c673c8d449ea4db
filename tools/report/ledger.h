/*
 * The goldens that one `--update` has dealt with, in all its processes. Only the first step to name
 * a golden may write it; otherwise two that disagree would both pass.
 */
#ifndef TOOLS_REPORT_LEDGER_H
#define TOOLS_REPORT_LEDGER_H

#include <stdbool.h>
#include <stdio.h>

/*
 * `ledger` is a temporary file, or null for none. Returns whether the golden is new to it. Other
 * processes wait from this call until ledger_leave().
 */
bool ledger_enter(FILE *ledger, const char *golden);
void ledger_leave(FILE *ledger);

#endif
