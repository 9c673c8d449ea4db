#include "tools/cli/commands.h"
#include "tools/cli/run_flags.h"
#include "tools/cli/workers.h"
#include "tools/common/files.h"
#include "tools/common/units.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

enum { JOBS = RUN_FLAGS, SHARD, TIMEOUT, JUNIT, HTML, FLAGS };

/* Reports a mistake in every file that has one, so that they can all be mended at once. */
static bool load_all(struct batch *batch, struct suite *suite)
{
    bool ok = true;
    suite->results = allocate(batch->count, sizeof *suite->results);
    for (; suite->count < batch->count; suite->count++) {
        struct batch_item *const item = &batch->items[suite->count];
        struct result *const result = &suite->results[suite->count];
        struct error mistake;
        if (!scenario_load(&item->scenario, item->path, &mistake)) {
            (void)fprintf(stderr, "%s\n", mistake.text);
            result->outcome = OUTCOME_ERROR;
            result->complaints = format_text("%s", mistake.text);
            ok = false;
        }
        result->path = item->path;
        result->name = item->scenario.name;
    }
    return ok;
}

static bool keep_shard(struct batch *batch, const struct flag *flag, struct error *error)
{
    const char *const slash = strchr(flag->value, '/');
    char *const first = format_text("%.*s", (int)strcspn(flag->value, "/"), flag->value);
    int64_t shard = 0;
    int64_t shards = 0;
    const bool ok = slash != NULL && parse_integer(slash + 1, 1, INT32_MAX, &shards, error) &&
                    parse_integer(first, 1, shards, &shard, error);
    free(first);
    if (!ok) {
        error_set(error, "expected K/N with K from 1 to N, such as 2/4, not '%.100s'", flag->value);
        return blame_flag(flag, error);
    }
    batch_keep_shard(batch, (size_t)shard - 1, (size_t)shards);
    return true;
}

/* If this run is cut short, an earlier one's report must not speak for it. */
static bool clear_report(const struct flag *flag, struct error *error)
{
    struct stat status;
    if (flag->value == NULL) {
        return true;
    }
    if (path_is_yaml(flag->value)) {
        error_set(error, "expected the name of the report, but %s is that of a scenario",
                  flag->value);
        return blame_flag(flag, error);
    }
    if (lstat(flag->value, &status) == 0 && S_ISREG(status.st_mode)) {
        (void)remove(flag->value);
    }
    return true;
}

static bool read_plan(struct work_plan *plan, const struct flag *flags, struct error *error)
{
    int64_t workers = 1;
    const bool ok =
        run_options_read(&plan->options, flags, error) &&
        (flags[JOBS].value == NULL ||
         parse_integer(flags[JOBS].value, 1, MAX_WORKERS, &workers, error) ||
         blame_flag(&flags[JOBS], error)) &&
        (flags[TIMEOUT].value == NULL ||
         parse_quantity(flags[TIMEOUT].value, UNIT_TIME, 1e-3, 1e6, &plan->timeout, error) ||
         blame_flag(&flags[TIMEOUT], error));
    plan->workers = (int)workers;
    plan->keeps_output = flags[JUNIT].value != NULL || flags[HTML].value != NULL;
    return ok;
}

static bool write_reports(const struct suite *suite, const struct flag *flags, struct error *error)
{
    if (suite->html != NULL && ferror(suite->html) != 0) {
        return fail(error, "cannot write %s: no room for its temporary file", flags[HTML].value);
    }
    return (flags[JUNIT].value == NULL || suite_write_junit(suite, flags[JUNIT].value, error)) &&
           (flags[HTML].value == NULL || suite_write_html(suite, flags[HTML].value, error));
}

static void suite_free(struct suite *suite)
{
    for (size_t i = 0; i < suite->count; i++) {
        free(suite->results[i].log);
        free(suite->results[i].complaints);
    }
    free(suite->results);
    if (suite->html != NULL) {
        (void)fclose(suite->html);
    }
}

static enum exit_status run_batch(struct batch *batch, const struct work_plan *plan,
                                  const struct flag *flags, struct error *error)
{
    struct suite suite = {.html = flags[HTML].value != NULL ? tmpfile() : NULL};
    enum exit_status worst = EXIT_PASSED;
    if (flags[HTML].value != NULL && suite.html == NULL) {
        error_set(error, "cannot make a temporary file for --html: %s", strerror(errno));
        return EXIT_BAD_INPUT;
    }
    const bool has_run = load_all(batch, &suite) && batch_saves_apart(batch, error) &&
                         workers_run(plan, &suite, &worst, error);
    if (has_run) {
        const size_t passed = suite_count(&suite, OUTCOME_PASSED);
        printf("%zu passed, %zu failed\n", passed, suite.count - passed);
    }
    const bool ok = write_reports(&suite, flags, error) && has_run;
    suite_free(&suite);
    return ok ? worst : EXIT_BAD_INPUT;
}

static enum exit_status run(int count, char **words, struct error *error)
{
    struct flag flags[FLAGS] = {RUN_FLAG_LIST,
                                [JOBS] = {.name = "jobs", .letter = 'j'},
                                [SHARD] = {.name = "shard"},
                                [TIMEOUT] = {.name = "timeout"},
                                [JUNIT] = {.name = "junit"},
                                [HTML] = {.name = "html"}};
    struct batch batch = {0};
    struct work_plan plan = {.batch = &batch};

    bool ok = parse_arguments(&count, words, flags, FLAGS, error) &&
              (count > 0 || fail(error, "run needs a scenario file or a folder of them")) &&
              read_plan(&plan, flags, error) && clear_report(&flags[JUNIT], error) &&
              clear_report(&flags[HTML], error);
    for (int i = 0; ok && i < count; i++) {
        ok = batch_add(&batch, words[i], plan.options.out, error);
    }
    ok = ok && (flags[SHARD].value == NULL || keep_shard(&batch, &flags[SHARD], error));
    const enum exit_status status = ok ? run_batch(&batch, &plan, flags, error) : EXIT_BAD_INPUT;
    batch_free(&batch);
    run_options_free(&plan.options);
    return status;
}

const struct command run_command = {
    "run",
    "run scenarios",
    "usage: vidsim run FILES-OR-FOLDERS [OPTIONS]\n\n"
    "Checks every scenario for mistakes, and then runs each on a board of its own.\n"
    "docs/scenarios.md describes the format.\n\n" RUN_FLAGS_HELP
    "  -j N           run N scenarios at once\n"
    "  --shard K/N    run only the Kth of every N scenarios, for one of N machines\n"
    "  --timeout T    fail a scenario that takes longer than T by the wall clock, such as 90s;\n"
    "                 without it, one fails if its model time stands still for a minute\n"
    "  --junit F      write the results as JUnit XML\n"
    "  --html F       write one page with pictures, input lines, findings and bus logs\n",
    run,
};
