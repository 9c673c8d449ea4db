#include "tools/cli/run_flags.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

/* One block holds the list, and the names after it. */
static const char **split_names(const char *text)
{
    const size_t room = strlen(text) + 1;
    const char **const names = allocate(room, sizeof *names + 1);
    char *rest = memcpy(names + room, text, room);
    size_t count = 0;
    for (char *name = strtok_r(rest, ", ", &rest); name != NULL;
         name = strtok_r(NULL, ", ", &rest)) {
        names[count++] = name;
    }
    return names;
}

bool run_options_read(struct run_options *options, const struct flag *flags, struct error *error)
{
    const char *const allowed = flags[FLAG_ALLOW].value;
    *options =
        (struct run_options){.out = flags[FLAG_OUT].value != NULL ? flags[FLAG_OUT].value : "out",
                             .updates_goldens = flags[FLAG_UPDATE].value != NULL,
                             .is_strict = flags[FLAG_STRICT].value != NULL,
                             .is_traced = flags[FLAG_TRACE].value != NULL,
                             .allowed = split_names(allowed != NULL ? allowed : ""),
                             .log = stdout,
                             .complaints = stderr};
    options->out_root = options->out;
    options->ledger = options->updates_goldens ? tmpfile() : NULL;
    if (options->updates_goldens && options->ledger == NULL) {
        return fail(error, "cannot make a temporary file for --update: %s", strerror(errno));
    }
    for (const char *const *name = options->allowed; *name != NULL; name++) {
        if (!findings_knows(*name, error)) {
            return blame_flag(&flags[FLAG_ALLOW], error);
        }
    }
    return true;
}

void run_options_free(struct run_options *options)
{
    free((void *)options->allowed);
    if (options->ledger != NULL) {
        (void)fclose(options->ledger);
    }
}
