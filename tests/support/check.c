#include "support/check.h"

#include <unistd.h>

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
        skip();
    }
}
