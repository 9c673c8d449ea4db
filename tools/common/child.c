#include "tools/common/child.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

enum { SIGNALLED_STATUS = 128, PATIENCE_MS = 2000, LOOK_MS = 10 };

static volatile sig_atomic_t signalled_child;
static volatile sig_atomic_t passed_signal;

static _Noreturn void become(char **words, pid_t parent, int report)
{
    if (prctl(PR_SET_PDEATHSIG, SIGTERM) == 0 && getppid() == parent) {
        (void)execvp(words[0], words);
    }
    const int cause = errno;
    _exit(write(report, &cause, sizeof cause) < 0 ? EXIT_CHECK_FAILED : EXIT_BAD_INPUT);
}

bool child_start(struct child *child, char **words, struct error *error)
{
    const pid_t parent = getpid();
    int report[2]; /* closed by a successful exec, and otherwise given errno */
    if (pipe(report) != 0) {
        return fail(error, "cannot start %s: %s", words[0], strerror(errno));
    }
    (void)fcntl(report[0], F_SETFD, FD_CLOEXEC);
    (void)fcntl(report[1], F_SETFD, FD_CLOEXEC);
    (void)fflush(NULL);
    /* While it is ignored, an ended child leaves no status to wait for. */
    (void)signal(SIGCHLD, SIG_DFL);

    *child = (struct child){.pid = fork()};
    int cause = errno;
    if (child->pid == 0) {
        become(words, parent, report[1]);
    }
    (void)close(report[1]);
    const bool ok = child->pid > 0 && read(report[0], &cause, sizeof cause) == 0;
    (void)close(report[0]);
    if (!ok && child->pid > 0) {
        (void)waitpid(child->pid, NULL, 0);
    }
    return ok || fail(error, "cannot start %s: %s", words[0], strerror(cause));
}

/* A signal from the terminal has reached the child already. */
static void pass_on(int number, siginfo_t *info, void *context)
{
    const int kept = errno;
    (void)context;
    passed_signal = number;
    if (info->si_code == SI_USER) {
        (void)kill(signalled_child, number);
    }
    errno = kept;
}

static void handle_endings(const struct sigaction *action)
{
    static const int endings[] = {SIGINT, SIGTERM, SIGHUP};
    for (size_t i = 0; i < COUNT_OF(endings); i++) {
        struct sigaction old;
        if (sigaction(endings[i], NULL, &old) == 0 && old.sa_handler != SIG_IGN) {
            (void)sigaction(endings[i], action, NULL);
        }
    }
}

void child_pass_signals(const struct child *child)
{
    signalled_child = child->pid;
    handle_endings(
        &(struct sigaction){.sa_sigaction = pass_on, .sa_flags = SA_SIGINFO | SA_RESTART});
}

void child_keep_signals(struct child *child)
{
    handle_endings(&(struct sigaction){.sa_handler = SIG_DFL});
    if (child->status == 0 && passed_signal != 0) {
        child->status = SIGNALLED_STATUS + passed_signal;
    }
}

static _Noreturn void mourn(int lifeline, const char *text)
{
    char unused = 0;
    (void)signal(SIGINT, SIG_IGN);
    (void)signal(SIGTERM, SIG_IGN);
    _exit(read(lifeline, &unused, 1) == 0 && write(STDERR_FILENO, text, strlen(text)) > 0);
}

void child_announce_loss(struct child *child, const char *text)
{
    int lifeline[2];
    if (pipe(lifeline) != 0) {
        return;
    }
    child->mourner = fork();
    if (child->mourner == 0) {
        (void)close(lifeline[1]);
        mourn(lifeline[0], text);
    }
    (void)close(lifeline[0]);
    child->lifeline = lifeline[1];
}

static bool reap(struct child *child, int options)
{
    int status = 0;
    if (!child->has_ended && waitpid(child->pid, &status, options) == child->pid) {
        child->has_ended = true;
        child->signal = WIFSIGNALED(status) ? WTERMSIG(status) : 0;
        child->status = child->signal != 0 ? SIGNALLED_STATUS + child->signal : WEXITSTATUS(status);
    }
    return child->has_ended;
}

bool child_has_ended(struct child *child)
{
    return reap(child, WNOHANG);
}

void child_stop(struct child *child)
{
    if (child->mourner > 0) {
        (void)kill(child->mourner, SIGKILL);
        (void)waitpid(child->mourner, NULL, 0);
        (void)close(child->lifeline);
    }
    if (!child_has_ended(child)) {
        (void)kill(child->pid, SIGTERM);
    }
    for (int waited = 0; waited < PATIENCE_MS && !child_has_ended(child); waited += LOOK_MS) {
        (void)poll(NULL, 0, LOOK_MS);
    }
    if (!child_has_ended(child)) {
        (void)kill(child->pid, SIGKILL);
        (void)reap(child, 0);
    }
}
