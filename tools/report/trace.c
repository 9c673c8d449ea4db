#include "tools/report/trace.h"

#include "tools/common/files.h"
#include "tools/receivers/vcd_writer.h"
#include "tools/report/bus_log.h"
#include "tools/report/coverage.h"

#include <stdlib.h>

enum { LOG, DUMP, UNTOUCHED, FILES };

struct trace {
    struct session *session;
    struct output_file files[FILES];
    struct bus_log log;
    struct vcd_writer dump;
    struct coverage coverage;
};

static bool open_files(struct output_file *files, const char *folder, struct error *error)
{
    static const char *const names[FILES] = {"bus.log", "bus.vcd", "untouched.txt"};
    int opened = 0;
    bool ok = true;
    for (; ok && opened < FILES; opened += ok) {
        char *const path = format_text("%s/%s", folder, names[opened]);
        ok = output_open(&files[opened], path, error);
        free(path);
    }
    while (!ok && opened > 0) {
        output_abandon(&files[--opened]);
    }
    return ok;
}

struct trace *trace_start(struct session *session, const char *folder, const struct target *pins,
                          int pin_count, struct error *error)
{
    struct trace *const trace = allocate(1, sizeof *trace);
    if (!open_files(trace->files, folder, error)) {
        free(trace);
        return NULL;
    }
    trace->session = session;
    bus_log_start(&trace->log, session, trace->files[LOG].stream);
    coverage_start(&trace->coverage, session);
    session_start_dump(session, &trace->dump, trace->files[DUMP].stream, pins, pin_count, true);
    session->bus_dump = &trace->dump;
    return trace;
}

bool trace_finish(struct trace *trace, struct error *error)
{
    if (trace == NULL) {
        return true;
    }
    trace->session->bus_dump = NULL;
    session_stop_dump(trace->session, &trace->dump);
    bus_log_stop(&trace->log);
    coverage_stop(&trace->coverage);
    coverage_print(&trace->coverage, trace->files[UNTOUCHED].stream);

    bool ok = true;
    for (int i = 0; i < FILES; i++) {
        ok = output_commit(&trace->files[i], error) && ok;
    }
    free(trace);
    return ok;
}
