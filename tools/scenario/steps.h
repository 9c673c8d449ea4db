/* What the parts of the scenario runner share. */
#ifndef TOOLS_SCENARIO_STEPS_H
#define TOOLS_SCENARIO_STEPS_H

#include "tools/scenario/runner.h"
#include "tools/scenario/session.h"

struct run {
    const struct scenario *scenario;
    const struct run_options *options;
    struct session *session;
    struct error error;
    enum exit_status failure; /* what it means if the step fails */
};

/* Prints a line about the step. */
void run_log(const struct run *run, const struct step *step, const char *format, ...)
    PRINTF_LIKE(3);

/* For a result that is no check of the chip, such as writing a file. Passes `ok` on. */
bool run_needs(struct run *run, bool ok);

/* Where a saved file goes. The caller frees the result. */
char *run_output_path(const struct run *run, const char *name);

/* Reports a failure on standard error. */
bool run_step(struct run *run, const struct step *step);

bool run_write(struct run *run, const struct step *step);
bool run_read(struct run *run, const struct step *step);
bool run_expect(struct run *run, const struct step *step);
bool run_capture_pictures(struct run *run, const struct step *step);
bool run_capture_sound(struct run *run, const struct step *step);
bool run_capture_link(struct run *run, const struct step *step);
bool run_record_port(struct run *run, const struct step *step);
bool run_record_analog(struct run *run, const struct step *step);
bool run_record_pins(struct run *run, const struct step *step);
bool run_dump(struct run *run, const struct step *step);

#endif
