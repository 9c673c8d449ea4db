/* The options that `run`, `exec` and `qemu` share. */
#ifndef TOOLS_CLI_RUN_FLAGS_H
#define TOOLS_CLI_RUN_FLAGS_H

#include "tools/cli/arguments.h"
#include "tools/scenario/runner.h"

enum { FLAG_OUT, FLAG_UPDATE, FLAG_STRICT, FLAG_ALLOW, FLAG_TRACE, RUN_FLAGS };

#define RUN_FLAG_LIST                                                                              \
    {.name = "out"}, {.name = "update", .is_switch = true}, {.name = "strict", .is_switch = true}, \
        {.name = "allow"},                                                                         \
    {                                                                                              \
        .name = "trace", .is_switch = true                                                         \
    }

#define RUN_FLAGS_HELP                                                                             \
    "  --out DIR      files are saved in a folder under DIR (out), named after the YAML file\n"    \
    "  --update       write goldens that are missing or differ, instead of failing\n"              \
    "  --strict       fail if a rule of a datasheet is broken\n"                                   \
    "  --allow NAMES  let these rules be broken; commas part the names\n"                          \
    "  --trace        save bus.log, bus.vcd (SCL and SDA) and untouched.txt\n"

/* `options->out` is the folder above the run's own. Free the options even if this fails. */
bool run_options_read(struct run_options *options, const struct flag *flags, struct error *error);
void run_options_free(struct run_options *options);

#endif
