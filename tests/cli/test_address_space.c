/* Under a limit on memory, a command that draws ends with a picture or with the true cause. */
#include "support/check.h"

#include "support/files.h"

#include <sys/wait.h>

static const char FOREST[] =
    "render level.pgm --height-range=0,1 --cell-size 10 --species firs.csv --quality low";

/* Whether it drew. If not, it must have blamed the memory. */
static bool draws_within(char limit, int mebibytes, const char *command) {
    weald_string line = weald_format(
        "cd '%s' && ulimit -%c %d && LP_NUM_THREADS=2 '%s' %s --threads 2 -o out.png >said 2>&1",
        scratch_path("").text, limit, mebibytes * 1024, WEALD_PROGRAM, command);
    int status = system(line.text);
    weald_bytes said = read_whole(scratch_path("said").text);
    const char *text = (const char *)said.data;
    bool is_told = WIFEXITED(status) && WEXITSTATUS(status) == 1 && strstr(text, "out of memory");
    check_that(status == 0 || is_told, "ulimit -%c of %d MiB: status %d: %s", limit, mebibytes,
               status, text);
    free(said.data);
    return status == 0;
}

/* From a limit that is too low, up to the first that is enough. */
static void sweep(char limit, int mebibytes, const char *command) {
#ifdef __SANITIZE_ADDRESS__
    skip(); /* The sanitizer reserves terabytes of addresses. */
#endif
    const int step = 60, plenty = 1500;
    scratch_text("level.pgm", "P2 3 2 255\n0 0 0 0 0 0\n");
    scratch_text("firs.csv", "name,radius\nfir,3\n");
    assert_false(draws_within(limit, mebibytes, command));
    do {
        mebibytes += step;
        assert_true(mebibytes < plenty);
    } while (!draws_within(limit, mebibytes, command));
}

TEST(a_forest_is_drawn_or_refused_under_any_limit_on_addresses) {
    sweep('v', 300, weald_format("%s --size 64x64", FOREST).text);
}

TEST(a_forest_is_drawn_or_refused_under_any_limit_on_data) {
    sweep('d', 60, weald_format("%s --size 64x64", FOREST).text);
}

TEST(a_tree_is_drawn_or_refused_under_any_limit) {
    sweep('v', 300, "tree fir --size 64x64");
}

TEST(a_picture_too_large_for_the_limit_is_refused) {
#ifdef __SANITIZE_ADDRESS__
    skip();
#endif
    assert_false(draws_within('v', 800, "render --model sierpinski-cube --size 8192x8192"));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_forest_is_drawn_or_refused_under_any_limit_on_addresses),
        cmocka_unit_test(a_forest_is_drawn_or_refused_under_any_limit_on_data),
        cmocka_unit_test(a_tree_is_drawn_or_refused_under_any_limit),
        cmocka_unit_test(a_picture_too_large_for_the_limit_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
