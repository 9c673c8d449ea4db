#include "tools/cli/arguments.h"
#include "tools/cli/commands.h"
#include "tools/common/files.h"
#include "tools/qemu/bridge.h"
#include "tools/qemu/guest_memory.h"
#include "tools/scenario/steps.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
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
    /* Half a message must not be waited on for ever. */
    const struct timeval patience = {.tv_sec = 10};
    (void)setsockopt(pair[0], SOL_SOCKET, SO_RCVTIMEO, &patience, sizeof patience);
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

static int run_guest(struct run *run, struct bridge *bridge, char **words, int count,
                     struct error *error)
{
    if (!add_functions(bridge, run->scenario, error)) {
        return EXIT_BAD_INPUT;
    }
    use_fast_slots(bridge);
    if (!run_step(run, &run->scenario->inputs) || !start_qemu(bridge, words, count, error) ||
        !bridge_serve(bridge, error)) {
        return EXIT_BAD_INPUT;
    }
    if (bridge->qemu.signal != 0) {
        error_set(error, "QEMU was ended by signal %d (%s)", bridge->qemu.signal,
                  strsignal(bridge->qemu.signal));
    } else if (bridge->qemu.status != 0) {
        error_set(error, "QEMU ended with status %d", bridge->qemu.status);
    }
    for (int i = 0; bridge->qemu.status == 0 && i < run->scenario->step_count; i++) {
        if (!run_step(run, &run->scenario->steps[i])) {
            return (int)run->failure;
        }
    }
    return bridge->qemu.status;
}

static int run_board(const struct scenario *board, const char *out, char **words, int count,
                     struct error *error)
{
    const char *const name = path_file_name(board->document.path);
    char *const folder = format_text("%s/%.*s", out, (int)(path_extension(name) - name), name);
    struct ram memory = ram_empty();
    struct bridge bridge = {.session = session_create(&board->board, &memory.memory),
                            .memory = &memory};
    struct run run = {.scenario = board,
                      .options = &(struct run_options){.out = folder},
                      .session = bridge.session,
                      .failure = EXIT_CHECK_FAILED};

    const int status = run_guest(&run, &bridge, words, count, error);
    session_destroy(bridge.session);
    guest_memory_unmap(&memory);
    free(folder);
    return status;
}

static enum exit_status qemu(int count, char **words, struct error *error)
{
    struct flag out = {.name = "out"};
    int own = 0;
    while (own < count && strcmp(words[own], "--") != 0) {
        own++;
    }
    const int first = own + 1;
    if (first >= count) {
        error_set(error, "qemu needs a board, then --, then QEMU's command, as in: vidsim qemu "
                         "board.yaml -- qemu-system-x86_64 ...");
        return EXIT_BAD_INPUT;
    }
    if (!parse_arguments(&own, words, &out, 1, error) ||
        !(own == 1 || fail(error, "qemu takes one board file before the --"))) {
        return EXIT_BAD_INPUT;
    }
    struct scenario board;
    int status = EXIT_BAD_INPUT;
    if (scenario_load(&board, words[0], error)) {
        status = run_board(&board, out.value != NULL ? out.value : "out", words + first,
                           count - first, error);
    } else {
        /* It begins with the file and line, not with the program's name. */
        (void)fprintf(stderr, "%s\n", error->text);
        error->text[0] = '\0';
    }
    scenario_free(&board);
    return (enum exit_status)status;
}

const struct command qemu_command = {
    "qemu",
    "run QEMU with a board's PCI chips plugged in",
    "usage: vidsim qemu BOARD [--out DIR] -- QEMU-COMMAND\n\n"
    "Runs qemu-system-x86_64 (machine pc or q35) with the board's PCI chips in slots 4 and up, "
    "and\n"
    "returns its exit status. It adds the options for shared memory, the devices and their\n"
    "interrupts. The board's steps, if any, run after QEMU has ended with status 0.\n\n"
    "  --out DIR  where those steps save their files (out)\n",
    qemu,
};
