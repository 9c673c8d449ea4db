/* Any file is either read as a scenario, or refused with its name and a line. */
#include "fuzz/exercises.h"
#include "tools/scenario/scenario.h"

#include <stdlib.h>
#include <string.h>

#define PATH "exercise.yaml"

int64_t exercise_scenario(struct tape *tape)
{
    struct scenario scenario;
    struct error error = {""};
    const long size = (long)tape->left;
    tape_to_file(tape, PATH);

    const bool is_read = scenario_load(&scenario, PATH, &error);
    const int steps = is_read ? scenario.step_count : 0;
    scenario_free(&scenario);
    if (!is_read) {
        char *rest = NULL;
        PROMISE(strncmp(error.text, PATH ":", strlen(PATH ":")) == 0);
        const long line = strtol(error.text + strlen(PATH ":"), &rest, 10);
        PROMISE(line >= 1 && line <= size + 2);
        PROMISE(rest[0] == ':' && strlen(rest) > strlen(": "));
    }
    return steps;
}
