#include "tools/cli/hosted.h"

#include "tools/common/files.h"

#include <stdlib.h>
#include <string.h>

struct request {
    const struct hosted_command *command;
    struct run_options options;
    char **program;
    int count;
};

static int run_board(const struct request *request, const struct scenario *board,
                     struct error *error)
{
    const char *const name = path_file_name(board->document.path);
    char *const folder =
        format_text("%s/%.*s", request->options.out, (int)(path_extension(name) - name), name);
    struct run_options options = request->options;
    struct run run;
    int status = 0;

    /* Standard output is the program's. */
    options.log = stderr;
    options.out = folder;
    run_open(&run, board, &options, request->command->memory);
    const bool has_run =
        request->command->drive(&run, request->program, request->count, &status, error);
    const bool is_judged = status == 0 || request->command->judges_failures;
    const enum exit_status verdict =
        run_close(&run, has_run && run_end_driver(&run) && (!is_judged || run_steps(&run)));
    free(folder);
    if (!has_run) {
        return EXIT_BAD_INPUT;
    }
    return verdict != EXIT_PASSED ? (int)verdict : status;
}

static int load_and_run(const struct request *request, const char *path, struct error *error)
{
    struct scenario board;
    struct error mistake;
    int status = EXIT_BAD_INPUT;
    if (scenario_load(&board, path, &mistake)) {
        status = run_board(request, &board, error);
    } else {
        /* It begins with the file and line, not with the program's name. */
        (void)fprintf(stderr, "%s\n", mistake.text);
    }
    scenario_free(&board);
    return status;
}

enum exit_status hosted_run(const struct hosted_command *command, int count, char **words,
                            struct error *error)
{
    struct flag flags[RUN_FLAGS] = {RUN_FLAG_LIST};
    int own = 0;
    while (own < count && strcmp(words[own], "--") != 0) {
        own++;
    }
    if (own + 1 >= count) {
        error_set(error,
                  "%s needs a board, then --, then a command, as in: vidsim %s board.yaml -- %s",
                  command->name, command->name, command->example);
        return EXIT_BAD_INPUT;
    }
    struct request request = {
        .command = command, .program = words + own + 1, .count = count - own - 1};
    const bool ok =
        parse_arguments(&own, words, flags, RUN_FLAGS, error) &&
        (own == 1 || fail(error, "%s takes one board file before the --", command->name)) &&
        run_options_read(&request.options, flags, error);
    const int status = ok ? load_and_run(&request, words[0], error) : EXIT_BAD_INPUT;
    run_options_free(&request.options);
    return (enum exit_status)status;
}
