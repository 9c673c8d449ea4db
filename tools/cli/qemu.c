#include "tools/cli/commands.h"
#include "tools/cli/hosted.h"
#include "tools/qemu/bridge.h"
#include "tools/qemu/guest_memory.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/time.h>
#include <unistd.h>

/* We keep `ours`, and QEMU inherits `theirs`. */
static bool open_pair(int *ours, int *theirs, struct error *error)
{
    int pair[2];
    if (socketpair(AF_UNIX, SOCK_STREAM, 0, pair) != 0) {
        return fail(error, "cannot make the sockets for QEMU: %s", strerror(errno));
    }
    (void)fcntl(pair[0], F_SETFD, FD_CLOEXEC);
    /* Neither half a message nor room for an answer is waited on for ever. */
    const struct timeval patience = {.tv_sec = 10};
    (void)setsockopt(pair[0], SOL_SOCKET, SO_RCVTIMEO, &patience, sizeof patience);
    (void)setsockopt(pair[0], SOL_SOCKET, SO_SNDTIMEO, &patience, sizeof patience);
    *ours = pair[0];
    *theirs = pair[1];
    return true;
}

static bool add_functions(struct bridge *bridge, const struct scenario *board, struct error *error)
{
    int slot = QEMU_FIRST_SLOT;
    for (int chip = 0; chip < board->board.chip_count; chip++) {
        const struct pci_type *const pci = board->board.chips[chip].type->pci;
        for (int function = 0; pci != NULL && function < pci->functions; function++) {
            const int i = bridge->count++;
            bridge->chips[i] = chip;
            bridge->devices[i] = (struct proxy_device){.slot = slot, .function = function};
            bridge->sockets[i].events = POLLIN;
            if (!open_pair(&bridge->sockets[i].fd, &bridge->devices[i].fd, error)) {
                return false;
            }
        }
        slot += pci != NULL;
    }
    return bridge->count > 0 ||
           fail(error,
                "%s has no PCI chip to plug into QEMU; add one such as 'cap: {type: tw6816}'",
                board->document.path);
}

static bool start_qemu(struct bridge *bridge, char **words, int count, struct error *error)
{
    struct qemu_command command = {0};
    int qtest = -1;
    const bool ok =
        open_pair(&bridge->interrupts.socket, &qtest, error) &&
        qemu_command_build(&command, words, count, bridge->devices, bridge->count, qtest, error) &&
        child_start(&bridge->qemu, command.words, error);
    bridge->interrupts.is_q35 = command.is_q35;
    qemu_command_free(&command);
    (void)close(qtest);
    for (int i = 0; i < bridge->count; i++) {
        (void)close(bridge->devices[i].fd);
    }
    if (ok) {
        child_announce_loss(
            &bridge->qemu,
            "vidsim: it was killed, so QEMU has lost its PCI chips and is stopped too\n");
    }
    return ok;
}

/* Four RGB streams are more than 33 MHz can carry. The board's own inputs come after this. */
static void use_fast_slots(const struct bridge *bridge)
{
    for (int i = 0; i < bridge->count; i++) {
        struct chip *const chip = bridge->session->chips[bridge->chips[i]];
        const struct pin_spec *const m66en = chip_find_pin(chip->type, "M66EN");
        if (m66en != NULL) {
            board_drive(bridge->session->board, (struct board_pin){chip, m66en}, 1);
        }
    }
}

static bool run_guest(struct run *run, char **words, int count, int *status, struct error *error)
{
    struct bridge bridge = {.session = run->session, .memory = (struct ram *)run->session->memory};
    if (!add_functions(&bridge, run->scenario, error)) {
        return false;
    }
    use_fast_slots(&bridge);
    if (!run_prepare(run) || !start_qemu(&bridge, words, count, error) ||
        !bridge_serve(&bridge, error)) {
        return false;
    }
    if (bridge.qemu.signal != 0) {
        error_set(error, "QEMU was ended by signal %d (%s)", bridge.qemu.signal,
                  strsignal(bridge.qemu.signal));
    } else if (bridge.qemu.status != 0) {
        error_set(error, "QEMU ended with status %d", bridge.qemu.status);
    }
    *status = bridge.qemu.status;
    return true;
}

static enum exit_status qemu(int count, char **words, struct error *error)
{
    struct ram memory = ram_empty();
    const struct hosted_command command = {.name = "qemu",
                                           .example = "qemu-system-x86_64 ...",
                                           .memory = &memory.memory,
                                           .drive = run_guest};
    const enum exit_status status = hosted_run(&command, count, words, error);
    guest_memory_unmap(&memory);
    return status;
}

const struct command qemu_command = {
    "qemu",
    "run QEMU with a board's PCI chips plugged in",
    "usage: vidsim qemu BOARD [OPTIONS] -- QEMU-COMMAND\n\n"
    "Runs qemu-system-x86_64 (machine pc or q35) with the board's PCI chips in slots 4 and up,\n"
    "and returns its exit status. It adds the options for shared memory, the devices and their\n"
    "interrupts. The board's steps, if any, run after QEMU has ended with status "
    "0.\n\n" RUN_FLAGS_HELP,
    qemu,
};
