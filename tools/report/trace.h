/* What a session did, in three files: bus.log, bus.vcd and untouched.txt. */
#ifndef TOOLS_REPORT_TRACE_H
#define TOOLS_REPORT_TRACE_H

#include "tools/session/session.h"

struct trace;

/* The pins go into the dump beside SCL and SDA. One at a time. Null on failure. */
struct trace *trace_start(struct session *session, const char *folder, const struct target *pins,
                          int pin_count, struct error *error);

/* Puts the files in place, and frees the trace. A null is harmless. */
bool trace_finish(struct trace *trace, struct error *error);

#endif
