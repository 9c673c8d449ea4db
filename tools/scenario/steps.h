/* What the parts of the scenario runner share. */
#ifndef TOOLS_SCENARIO_STEPS_H
#define TOOLS_SCENARIO_STEPS_H

#include "tools/scenario/runner.h"

/* Prints with the file, the line unless it is 0, and the time. A null stream takes nothing. */
void run_print(const struct run *run, FILE *stream, int line, model_time time, const char *text);

/* Prints the run's error, and gives false. */
bool run_complain(const struct run *run, int line);

/* Prints a line about the step, or with a null about the run. */
void run_log(const struct run *run, const struct step *step, const char *format, ...)
    PRINTF_LIKE(3);

/* For a result that is no check of the chip, such as writing a file. Passes `ok` on. */
bool run_needs(struct run *run, bool ok);

/* Where a saved file goes. The caller frees the result. */
char *run_output_path(const struct run *run, const char *name);

/* Holds an image, or else a sound, against the golden, or writes that. The error says how it
 * differs. */
enum verdict run_judge(struct run *run, const struct step *step, const struct golden *golden,
                       const struct image *image, const struct sound *sound);

/* With the pins that `pins` lists under `trace`. Finishing is harmless with no trace. */
bool run_start_trace(struct run *run, const struct scenario *pins);
bool run_finish_trace(struct run *run);

/* Tells of what is left, and fails if the run is strict and a rule was broken. */
bool run_judge_findings(struct run *run);

/* Complains if it fails. */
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

/* Saves the sound and holds it against a golden, as far as the step asks for those. */
bool run_keep_sound(struct run *run, const struct step *step, const struct sound *sound);

#endif
