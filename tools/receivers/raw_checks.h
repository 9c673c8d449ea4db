/* What a cable can carry that is not scrambled: a PRBS, or DVB-ASI. */
#ifndef TOOLS_RECEIVERS_RAW_CHECKS_H
#define TOOLS_RECEIVERS_RAW_CHECKS_H

#include "tools/receivers/link_report.h"

#include <stdbool.h>
#include <stdio.h>

/* All zeros at the start, but for `transport_stream`. */
struct raw_checks {
    uint64_t history; /* the newest bit highest */
    int64_t groups;
    int64_t ones;
    int64_t misfits[2]; /* bits that break the rule of PRBS7 and of PRBS23 */

    FILE *transport_stream; /* null unless ASI is expected */
    bool has_comma;
    int lag;
    int16_t values[1024]; /* of each symbol, plus one */
    int64_t bytes;
};

void raw_check(struct raw_checks *checks, const uint16_t *groups, int count,
               struct link_report *report);

/* Decides whether all that was a PRBS, of either polarity. */
void raw_conclude(const struct raw_checks *checks, struct link_report *report);

#endif
