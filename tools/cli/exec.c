#include "tools/cli/commands.h"
#include "tools/cli/hosted.h"
#include "tools/common/child.h"
#include "tools/exec/environment.h"
#include "tools/exec/server.h"

#include <string.h>

static bool serve(struct run *run, struct exec_server *server, struct child *child,
                  struct error *error)
{
    bool ok = true;
    child_pass_signals(child);
    while (ok && !child_has_ended(child)) {
        ok = exec_server_step(server, error);
        run_tell_findings(run, false);
    }
    child_stop(child);
    child_keep_signals(child);
    return ok && exec_server_drain(server, error);
}

static bool run_program(struct run *run, char **words, int count, int *status, struct error *error)
{
    struct exec_server *const server =
        run_prepare(run) ? exec_server_create(run->session, error) : NULL;
    struct child child = {0};
    (void)count;
    if (server == NULL) {
        return false;
    }
    const bool ok = exec_environment_set(exec_server_name(server), error) &&
                    child_start(&child, words, error) && serve(run, server, &child, error);
    if (ok && !exec_server_was_opened(server)) {
        (void)fprintf(stderr,
                      "vidsim: warning: %s never opened /dev/i2c-0. A static or set-user-ID "
                      "program cannot see it, nor can one that is run without LD_PRELOAD.\n",
                      words[0]);
    }
    if (ok && child.signal != 0) {
        error_set(error, "%s was ended by signal %d (%s)", words[0], child.signal,
                  strsignal(child.signal));
    }
    exec_server_destroy(server);
    *status = child.status;
    return ok;
}

static enum exit_status exec(int count, char **words, struct error *error)
{
    static const struct hosted_command command = {
        .name = "exec", .example = "i2cdetect -y 0", .judges_failures = true, .drive = run_program};
    return hosted_run(&command, count, words, error);
}

const struct command exec_command = {
    "exec",
    "run a program with a board on /dev/i2c-0",
    "usage: vidsim exec BOARD [OPTIONS] -- PROGRAM ARGUMENTS\n\n"
    "Runs a dynamically linked program, unmodified and with no root. It and its children find the\n"
    "board on /dev/i2c-0, and their sleeps and clocks are model time. The board's steps, if any,\n"
    "then judge what it left behind. Returns the program's status, or 1 if a step "
    "fails.\n\n" RUN_FLAGS_HELP,
    exec,
};
