#include "tools/common/environment.h"

#include "cpu/team.h"

#include <stdlib.h>
#include <string.h>

static const char *value_of(const char *name)
{
    const char *const value = getenv(name);
    return value != NULL ? value : "";
}

/* 0 if the text is no number of threads. */
static int parse_threads(const char *text)
{
    char *end = NULL;
    const long threads = text[0] != '\0' ? strtol(text, &end, 10) : 1;
    return (end == NULL || *end == '\0') && threads >= 1 && threads <= TEAM_MAX_THREADS
               ? (int)threads
               : 0;
}

bool environment_check(struct error *error)
{
    const char *const cpu = value_of("VIDSIM_CPU");
    const char *const threads = value_of("VIDSIM_THREADS");
    if (cpu[0] != '\0' && strcmp(cpu, "scalar") != 0) {
        return fail(error, "VIDSIM_CPU is '%s'; set it to 'scalar' for plain C, or unset it", cpu);
    }
    return parse_threads(threads) != 0 ||
           fail(error, "VIDSIM_THREADS is '%s'; it must be a number from 1 to %d", threads,
                TEAM_MAX_THREADS);
}

int environment_threads(void)
{
    const int threads = parse_threads(value_of("VIDSIM_THREADS"));
    return threads != 0 ? threads : 1;
}
