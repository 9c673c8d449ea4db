/* The small driver behind `vidsim decode`: it sets a chip up and takes one frame. */
#ifndef TOOLS_CLI_DECODE_DRIVER_H
#define TOOLS_CLI_DECODE_DRIVER_H

#include "tools/scenario/scenario.h"

struct decode_job {
    const struct chip_type *type;
    const char *path;
    struct sound_file_options file;
    bool removes_setup;
};

struct decoded {
    struct frame frame;
    const char *standard;
    struct error note; /* on the file, even if decoding fails; may be empty */
};

/* Uses up the process's one SystemC bench. */
enum exit_status decode_with_chip(const struct decode_job *job, struct decoded *decoded,
                                  struct error *error);

#endif
