#include "tools/exec/environment.h"

#include "tools/common/files.h"
#include "tools/exec/protocol.h"

#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <unistd.h>

/* Beside the program in a build folder, or where it is installed. The caller frees the result. */
static char *find_preload(struct error *error)
{
    static const char *const places[] = {PRELOAD_NAME, PRELOAD_FROM_PROGRAM "/" PRELOAD_NAME};
    char program[PATH_MAX] = "";
    (void)!readlink("/proc/self/exe", program, sizeof program - 1);
    for (size_t i = 0; i < COUNT_OF(places); i++) {
        char *const path = path_beside(program, places[i]);
        if (access(path, R_OK) == 0) {
            return path;
        }
        error_set(error, "exec needs %s, which is missing", path);
        free(path);
    }
    return NULL;
}

static void prepend(const char *variable, const char *item)
{
    const char *const old = getenv(variable);
    char *const value = old != NULL ? format_text("%s:%s", item, old) : format_text("%s", item);
    (void)setenv(variable, value, 1);
    free(value);
}

bool exec_environment_set(const char *socket_name, struct error *error)
{
    struct error absence;
    char *path = find_preload(&absence);
    if (path == NULL) {
        return fail(error, "%s", absence.text);
    }
    /* LD_PRELOAD has no way to quote its separators. */
    if (strpbrk(path, " :") != NULL) {
        const int kept_open = open(path, O_RDONLY | O_CLOEXEC);
        free(path);
        path = format_text("/proc/%ld/fd/%d", (long)getpid(), kept_open);
    }
    prepend("LD_PRELOAD", path);
    free(path);
    /* A program built with AddressSanitizer would refuse to come after another library. */
    prepend("ASAN_OPTIONS", "verify_asan_link_order=0");
    (void)setenv(EXEC_SOCKET_VARIABLE, socket_name, 1);
    return true;
}
