/*
 * Drives the inputs of the guest's I/O APIC over QEMU's qtest socket. The proxy's own interrupt
 * descriptors deliver nothing without KVM.
 */
#ifndef TOOLS_QEMU_INTERRUPTS_H
#define TOOLS_QEMU_INTERRUPTS_H

#include "tools/common/error.h"

#include <stdint.h>

#define IOAPIC_INPUTS 24

struct interrupts {
    int socket;
    bool is_q35;
    uint32_t raised; /* a bit to each input */
    int unanswered;
    char answer[128];
    size_t answer_length;
};

/* The input that INTA of a slot leads to. On `pc`, the firmware notes it in Interrupt Line. */
int interrupts_input_of(const struct interrupts *interrupts, int slot, int interrupt_line);

void interrupts_set(struct interrupts *interrupts, uint32_t raised);

/* Takes the answers that have come, waiting that long for each. Fails if QEMU refuses. */
bool interrupts_collect(struct interrupts *interrupts, int milliseconds, struct error *error);

#endif
