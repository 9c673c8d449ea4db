#include "tools/cli/commands.h"
#include "tools/common/environment.h"
#include "tools/common/spelling.h"

#include <signal.h>
#include <stdio.h>
#include <string.h>

static const struct command *const commands[] = {&run_command,  &decode_command, &gen_command,
                                                 &regs_command, &exec_command,   &qemu_command};

static void print_usage(FILE *stream)
{
    (void)fputs("usage: vidsim COMMAND [ARGUMENTS]\n\n"
                "Models of video chips, for testing drivers with no silicon.\n\n",
                stream);
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        (void)fprintf(stream, "  %-8s%s\n", commands[i]->name, commands[i]->summary);
    }
    (void)fputs("\n`vidsim COMMAND --help` describes one, and `vidsim --version` gives the "
                "version.\nExit status: 0 all passed; 1 a check failed; 2 the input or the command "
                "line is wrong.\n",
                stream);
}

static bool is_help(const char *word)
{
    return strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0;
}

static enum exit_status dispatch(int count, char **words, struct error *error)
{
    const char *names[COUNT_OF(commands) + 1] = {NULL};
    int index = 0;
    if (is_help(words[0]) || strcmp(words[0], "help") == 0) {
        print_usage(stdout);
        return EXIT_PASSED;
    }
    if (strcmp(words[0], "--version") == 0) {
        (void)puts("vidsim " VIDSIM_VERSION);
        return EXIT_PASSED;
    }
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        names[i] = commands[i]->name;
    }
    if (!choose(words[0], names, "command", &index, error)) {
        return EXIT_BAD_INPUT;
    }
    for (int i = 1; i < count && strcmp(words[i], "--") != 0; i++) {
        if (is_help(words[i])) {
            (void)fputs(commands[index]->help, stdout);
            return EXIT_PASSED;
        }
    }
    return environment_check(error) ? commands[index]->run(count - 1, words + 1, error)
                                    : EXIT_BAD_INPUT;
}

/* A write past a limit on file size then fails with a message. A child gets the default back. */
static void survive(int number)
{
    (void)number;
}

int main(int count, char **words)
{
    struct error error = {""};
    if (count < 2) {
        print_usage(stderr);
        return EXIT_BAD_INPUT;
    }
    (void)sigaction(SIGXFSZ, &(struct sigaction){.sa_handler = survive}, NULL);
    enum exit_status status = dispatch(count - 1, words + 1, &error);
    if (fflush(stdout) != 0 || ferror(stdout) != 0) {
        error_set(&error, "cannot write to standard output");
        status = EXIT_BAD_INPUT;
    }
    if (status != EXIT_PASSED && error.text[0] != '\0') {
        (void)fprintf(stderr, "vidsim: %s\n", error.text);
    }
    return (int)status;
}
