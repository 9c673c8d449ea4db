#include "tools/cli/arguments.h"
#include "tools/cli/commands.h"
#include "tools/cli/workers.h"
#include "tools/common/units.h"

enum { OUT, UPDATE, JOBS, FLAGS };

/* Reports a mistake in every file that has one, so that they can all be mended at once. */
static bool load_all(struct batch *batch)
{
    bool ok = true;
    for (size_t i = 0; i < batch->count; i++) {
        struct error mistake;
        if (!scenario_load(&batch->items[i].scenario, batch->items[i].path, &mistake)) {
            (void)fprintf(stderr, "%s\n", mistake.text);
            ok = false;
        }
    }
    return ok;
}

static enum exit_status run(int count, char **words, struct error *error)
{
    struct flag flags[FLAGS] = {[OUT] = {.name = "out"},
                                [UPDATE] = {.name = "update", .is_switch = true},
                                [JOBS] = {.name = "jobs", .letter = 'j'}};
    struct batch batch = {0};
    struct tally tally = {0};
    int64_t workers = 1;

    bool ok = parse_arguments(&count, words, flags, FLAGS, error) &&
              (count > 0 || fail(error, "run needs a scenario file or a folder of them")) &&
              (flags[JOBS].value == NULL ||
               parse_integer(flags[JOBS].value, 1, MAX_WORKERS, &workers, error) ||
               blame_flag(&flags[JOBS], error));
    for (int i = 0; ok && i < count; i++) {
        ok =
            batch_add(&batch, words[i], flags[OUT].value != NULL ? flags[OUT].value : "out", error);
    }
    ok = ok && load_all(&batch) &&
         workers_run(&batch, (int)workers, flags[UPDATE].value != NULL, &tally, error);
    batch_free(&batch);
    if (!ok) {
        return EXIT_BAD_INPUT;
    }
    printf("%zu passed, %zu failed\n", tally.passed, tally.failed);
    return tally.worst;
}

const struct command run_command = {
    "run",
    "run scenarios",
    "usage: vidsim run FILES-OR-FOLDERS [--out DIR] [--update] [-j N]\n\n"
    "Checks every scenario for mistakes, and then runs each on a board of its own.\n"
    "docs/scenarios.md describes the format.\n\n"
    "  --out DIR  each scenario saves into a folder of its name under DIR (out)\n"
    "  --update   write goldens that are missing or differ, instead of failing\n"
    "  -j N       run N scenarios at once\n",
    run,
};
