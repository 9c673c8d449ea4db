/* CMocka, and the checks on measured values that it lacks. */
#ifndef SUPPORT_CHECK_H
#define SUPPORT_CHECK_H

/* The tools have a fail() of their own. Tests use CMocka's. */
#include "tools/common/error.h"
#undef fail

#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

#define TEST(name) static void name(void **state __attribute__((unused)))

#define RUN_TESTS(...)                                                                             \
    int main(int count, char **words)                                                              \
    {                                                                                              \
        const struct CMUnitTest tests[] = {__VA_ARGS__};                                           \
        cmocka_set_test_filter(count > 1 ? words[1] : "*");                                        \
        return exit_status_after(cmocka_run_group_tests(tests, NULL, NULL));                       \
    }
#define CASE cmocka_unit_test

void check_between(double value, double lowest, double highest, const char *text, const char *file,
                   int line);

#define assert_between(value, lowest, highest)                                                     \
    check_between(value, lowest, highest, #value, __FILE__, __LINE__)
#define assert_near(value, wanted, slack)                                                          \
    assert_between(value, (wanted) - (slack), (wanted) + (slack))
#define assert_below(value, highest) assert_between(value, -INFINITY, highest)
#define assert_above(value, lowest) assert_between(value, lowest, INFINITY)

/* Skips the test if there is no such file. */
void require_file(const char *path);

/* Tells ctest of a skipped case, unless another failed. */
int exit_status_after(int failures);

#endif
