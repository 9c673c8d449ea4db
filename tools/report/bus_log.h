/* Writes a line for each register access, with the names of the register and its fields. */
#ifndef TOOLS_REPORT_BUS_LOG_H
#define TOOLS_REPORT_BUS_LOG_H

#include "tools/session/session.h"

#include <stdio.h>

struct bus_log {
    struct bus_observer observer;
    const struct session *session;
    FILE *stream;

    /* Polling takes one line, and a second that says how long it went on. */
    struct register_access last;
    long repeats;
    model_time last_time;
};

void bus_log_start(struct bus_log *log, const struct session *session, FILE *stream);
void bus_log_stop(struct bus_log *log);

#endif
