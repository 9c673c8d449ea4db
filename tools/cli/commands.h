/* The commands of `vidsim`. */
#ifndef TOOLS_CLI_COMMANDS_H
#define TOOLS_CLI_COMMANDS_H

#include "tools/common/error.h"

struct command {
    const char *name;
    const char *summary;
    const char *help;

    /* `words` follow the command's name. Any text left in `error` is printed. */
    enum exit_status (*run)(int count, char **words, struct error *error);
};

extern const struct command run_command;
extern const struct command decode_command;
extern const struct command gen_command;
extern const struct command regs_command;
extern const struct command exec_command;
extern const struct command qemu_command;

#endif
