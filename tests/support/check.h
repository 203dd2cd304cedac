/* cmocka, and the checks that it lacks. Include this first. */
#pragma once

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "weald.h"

/* A test: `TEST(water_runs_downhill) { ... }`. */
#define TEST(name) static void name(void **state __attribute__((unused)))

/* Skips the test because this machine lacks `what`. Unless another test in the file fails, ctest
 * then shows the file as skipped, and not as passed. */
_Noreturn void skip_for_lack_of(const char *what);

int exit_status_after(int failures);

#undef cmocka_run_group_tests
#define cmocka_run_group_tests(tests, setup, teardown)                                             \
    exit_status_after(cmocka_run_group_tests_name(#tests, tests, setup, teardown))

/* cmocka's failures jump away, but do not say so to analysers. */
#define check_that(condition, ...)                                                                 \
    do {                                                                                           \
        if (!(condition)) {                                                                        \
            print_error(__VA_ARGS__);                                                              \
            print_error("\n");                                                                     \
            fail();                                                                                \
            abort();                                                                               \
        }                                                                                          \
    } while (0)

/* `call` must return true or a pointer; if not, shows the `weald_error` that it filled. */
#define assert_succeeds(call, error) check_that(call, "%s", (error).message)

#define assert_near(value, expected, tolerance)                                                    \
    check_that(fabs((double)(value) - (double)(expected)) <= (tolerance),                          \
               "%s is %.9g, not %.9g within %g", #value, (double)(value), (double)(expected),      \
               (double)(tolerance))

#define assert_contains(text, part)                                                                \
    check_that(strstr(text, part), "\"%s\" lacks \"%s\"", text, part)
