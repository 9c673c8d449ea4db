/* A command of the form BOARD [OPTIONS] -- PROGRAM: the program drives, then the steps judge. */
#ifndef TOOLS_CLI_HOSTED_H
#define TOOLS_CLI_HOSTED_H

#include "tools/cli/run_flags.h"

struct hosted_command {
    const char *name;
    const char *example;        /* of a program */
    struct host_memory *memory; /* as for session_create() */
    bool judges_failures;       /* the steps run even if the program's status is not 0 */

    /* Prepares the run and runs the program. Returns false if that could not be done. */
    bool (*drive)(struct run *run, char **words, int count, int *status, struct error *error);
};

/* Gives the program's status, unless a step or a strict rule fails. */
enum exit_status hosted_run(const struct hosted_command *command, int count, char **words,
                            struct error *error);

#endif
