#include "tools/report/ledger.h"

#include "tools/common/files.h"

#include <fcntl.h>
#include <stdlib.h>
#include <string.h>

static void lock(FILE *ledger, short kind)
{
    (void)fcntl(fileno(ledger), F_SETLKW, &(struct flock){.l_type = kind, .l_whence = SEEK_SET});
}

/* Each entry ends with a null. The processes share the file's position, but take turns. */
bool ledger_enter(FILE *ledger, const char *golden)
{
    if (ledger == NULL) {
        return true;
    }
    char *const path = path_resolved(golden);
    char *entry = NULL;
    size_t room = 0;
    bool is_new = true;

    lock(ledger, F_WRLCK);
    rewind(ledger);
    while (getdelim(&entry, &room, '\0', ledger) > 0) {
        is_new = is_new && strcmp(entry, path) != 0;
    }
    if (is_new) {
        (void)fwrite(path, strlen(path) + 1, 1, ledger);
    }
    (void)fflush(ledger);
    free(entry);
    free(path);
    return is_new;
}

void ledger_leave(FILE *ledger)
{
    if (ledger != NULL) {
        lock(ledger, F_UNLCK);
    }
}
