#include "support/check.h"

#include <unistd.h>

enum { STATUS_SKIPPED = 77 };

static bool has_skipped;

void check_between(double value, double lowest, double highest, const char *text, const char *file,
                   int line)
{
    if (!(value >= lowest && value <= highest)) {
        fail_msg("%s:%d: %s is %g, not %g to %g", file, line, text, value, lowest, highest);
    }
}

void require_file(const char *path)
{
    if (access(path, R_OK) != 0) {
        print_message("skipped: there is no %s\n", path);
        has_skipped = true;
        skip();
    }
}

int exit_status_after(int failures)
{
    if (failures > 0) {
        return 1;
    }
    return has_skipped ? STATUS_SKIPPED : 0;
}
