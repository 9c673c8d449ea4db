/* Which registers a driver has never read or written. */
#ifndef TOOLS_REPORT_COVERAGE_H
#define TOOLS_REPORT_COVERAGE_H

#include "tools/session/session.h"

#include <stdio.h>

#define COVERAGE_PAGES (2 * PCI_FUNCTIONS)

struct coverage {
    struct bus_observer observer;
    const struct session *session;
    bool is_touched[SPEC_MAX_CHIPS][COVERAGE_PAGES][PAGE_BYTES];
};

/* It must start zeroed. */
void coverage_start(struct coverage *coverage, const struct session *session);
void coverage_stop(struct coverage *coverage);

void coverage_print(const struct coverage *coverage, FILE *stream);

#endif
