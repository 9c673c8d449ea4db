/* Command-line options: --name VALUE, --name=VALUE, -x VALUE and -xVALUE. */
#ifndef TOOLS_CLI_ARGUMENTS_H
#define TOOLS_CLI_ARGUMENTS_H

#include "tools/common/error.h"

struct flag {
    const char *name;  /* without dashes; `_` stands for `-` */
    char letter;       /* 0 if there is none */
    bool is_switch;    /* takes no value */
    const char *value; /* filled in; null if the flag is not given */
};

/* Moves the other arguments to the front of `words`, and leaves their number in `count`. */
bool parse_arguments(int *count, char **words, struct flag *flags, size_t flag_count,
                     struct error *error);

/* Puts the flag's name before the error's text, and gives false. */
bool blame_flag(const struct flag *flag, struct error *error);

#endif
