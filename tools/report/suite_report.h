/* The results of `vidsim run` as JUnit XML or as one HTML page. */
#ifndef TOOLS_REPORT_SUITE_REPORT_H
#define TOOLS_REPORT_SUITE_REPORT_H

#include "tools/common/error.h"

#include <stdio.h>

enum outcome { OUTCOME_NOT_RUN, OUTCOME_PASSED, OUTCOME_FAILED, OUTCOME_ERROR, OUTCOMES };

struct result {
    const char *path;
    const char *name; /* may be empty */
    enum outcome outcome;
    double seconds;
    char *log;        /* these two may be null */
    char *complaints; /* with the failure last */
    long html_start;  /* its evidence, within the suite's */
    long html_size;
};

struct suite {
    struct result *results;
    size_t count;
    FILE *html; /* null if no evidence is kept */
};

static inline size_t suite_count(const struct suite *suite, enum outcome outcome)
{
    size_t count = 0;
    for (size_t i = 0; i < suite->count; i++) {
        count += suite->results[i].outcome == outcome;
    }
    return count;
}

bool suite_write_junit(const struct suite *suite, const char *path, struct error *error);
bool suite_write_html(const struct suite *suite, const char *path, struct error *error);

#endif
