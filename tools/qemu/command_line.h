/* Adds to a QEMU command what it needs to reach PCI functions in another process. */
#ifndef TOOLS_QEMU_COMMAND_LINE_H
#define TOOLS_QEMU_COMMAND_LINE_H

#include "tools/common/error.h"

/* Below this lie the PC's own devices. */
#define QEMU_FIRST_SLOT 4

struct proxy_device {
    int slot;
    int function;
    int fd; /* which QEMU inherits */
};

struct qemu_command {
    char **words; /* ends with a null */
    int count;
    bool is_q35;
};

/* Free the command even if this fails. */
bool qemu_command_build(struct qemu_command *command, char **words, int count,
                        const struct proxy_device *devices, int device_count, int qtest_fd,
                        struct error *error);
void qemu_command_free(struct qemu_command *command);

#endif
