/* The guest's RAM, mapped from the files that QEMU sends. */
#ifndef TOOLS_QEMU_GUEST_MEMORY_H
#define TOOLS_QEMU_GUEST_MEMORY_H

#include "tools/qemu/proxy.h"

/* Replaces what was mapped before. */
bool guest_memory_map(struct ram *ram, const struct proxy_message *message, struct error *error);
void guest_memory_unmap(struct ram *ram);

#endif
