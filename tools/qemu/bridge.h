/* Serves a board's PCI functions to QEMU, and lets model time follow the wall clock. */
#ifndef TOOLS_QEMU_BRIDGE_H
#define TOOLS_QEMU_BRIDGE_H

#include "tools/common/child.h"
#include "tools/qemu/command_line.h"
#include "tools/qemu/interrupts.h"
#include "tools/session/session.h"

#include <poll.h>

#define BRIDGE_MAX_FUNCTIONS (SPEC_MAX_CHIPS * PCI_FUNCTIONS)

struct bridge {
    struct session *session;
    struct ram *memory; /* the session's */
    struct child qemu;
    struct interrupts interrupts;

    /* For each function. */
    struct proxy_device devices[BRIDGE_MAX_FUNCTIONS];
    struct pollfd sockets[BRIDGE_MAX_FUNCTIONS];
    int chips[BRIDGE_MAX_FUNCTIONS];
    int count;
};

/* Returns when QEMU has ended. On failure it has been made to. */
bool bridge_serve(struct bridge *bridge, struct error *error);

#endif
