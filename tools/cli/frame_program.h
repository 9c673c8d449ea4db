/* The TW6816 DMA program behind `vidsim decode`. */
#ifndef TOOLS_CLI_FRAME_PROGRAM_H
#define TOOLS_CLI_FRAME_PROGRAM_H

#include "models/common/pci.h"
#include "tools/common/picture.h"

/* Puts at address 0 a program that weaves one frame of that size, and interrupts after it. */
void frame_program_write(struct host_memory *memory, const struct frame *frame);
void frame_program_collect(struct host_memory *memory, struct frame *frame);

#endif
