#include "tools/qemu/interrupts.h"

#include <poll.h>
#include <stdio.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

int interrupts_input_of(const struct interrupts *interrupts, int slot, int interrupt_line)
{
    enum { PIRQE_INPUT = 20, PCI_PINS = 4 };
    return interrupts->is_q35 ? PIRQE_INPUT + slot % PCI_PINS : interrupt_line;
}

void interrupts_set(struct interrupts *interrupts, uint32_t raised)
{
    const uint32_t changed = raised ^ interrupts->raised;
    for (int input = 0; changed != 0 && input < IOAPIC_INPUTS; input++) {
        if ((changed >> input & 1) != 0) {
            char line[96];
            const int length =
                snprintf(line, sizeof line, "set_irq_in /machine/%s/ioapic unnamed-gpio-in %d %u\n",
                         interrupts->is_q35 ? "q35" : "i440fx", input, raised >> input & 1);
            interrupts->unanswered +=
                send(interrupts->socket, line, (size_t)length, MSG_NOSIGNAL) > 0;
        }
    }
    interrupts->raised = raised;
}

static bool take_character(struct interrupts *interrupts, char c, struct error *error)
{
    if (c != '\n') {
        interrupts->answer[interrupts->answer_length] = c;
        interrupts->answer_length += interrupts->answer_length < sizeof interrupts->answer - 1;
        return true;
    }
    interrupts->answer[interrupts->answer_length] = '\0';
    interrupts->answer_length = 0;
    interrupts->unanswered--;
    return strncmp(interrupts->answer, "OK", 2) == 0 ||
           fail(error, "QEMU refuses the chip's interrupt with '%s'; the machine must be pc or q35",
                interrupts->answer);
}

bool interrupts_collect(struct interrupts *interrupts, int milliseconds, struct error *error)
{
    bool ok = true;
    while (ok && interrupts->unanswered > 0 &&
           poll(&(struct pollfd){.fd = interrupts->socket, .events = POLLIN}, 1, milliseconds) >
               0) {
        char text[64];
        const ssize_t count = read(interrupts->socket, text, sizeof text);
        if (count <= 0) {
            interrupts->unanswered = 0;
        }
        for (ssize_t i = 0; ok && i < count; i++) {
            ok = take_character(interrupts, text[i], error);
        }
    }
    return ok;
}
