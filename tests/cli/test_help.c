/* How the program helps someone who does not know it yet. */
#include "support/check.h"

#include "core/file.h"
#include "support/program.h"

#include <string.h>

static void assert_wrong_call(const char *arguments, const char *advice) {
    program_result result = run_weald("%s", arguments);
    assert_int_equal(result.status, 2);
    assert_string_equal(result.output, "");
    assert_contains(result.errors, advice);
}

TEST(every_listed_command_has_help_with_an_example_of_itself) {
    program_result list = run_weald("--help");
    assert_int_equal(list.status, 0);
    int commands = 0;
    for (const char *line = strstr(list.output, "\n  "); line; line = strstr(line + 1, "\n  ")) {
        const char *name = line + strlen("\n  ");
        int length = (int)(strstr(name, "  ") - name);
        program_result help = run_weald("help %.*s", length, name);
        assert_int_equal(help.status, 0);
        assert_contains(help.output, weald_format("usage: weald %.*s ", length, name).text);
        assert_contains(help.output, weald_format("example: weald %.*s ", length, name).text);
        commands++;
    }
    assert_true(commands >= 12);
}

TEST(a_mistaken_command_gets_the_one_that_was_meant) {
    assert_wrong_call("", "usage: weald COMMAND");
    assert_wrong_call("rendr", "did you mean 'render'?");
    assert_wrong_call("bench sampler", "did you mean 'bench samplers'?");
    assert_wrong_call("samplers", "did you mean 'bench samplers'?");
    assert_wrong_call("--verison", "did you mean '--version'?");
    assert_wrong_call("hills.tif", "did you mean 'view hills.tif'?");
    assert_wrong_call("maple.lsys", "did you mean 'tree maple.lsys'?");
    assert_wrong_call("juggle", "'weald --help' lists them");
}

TEST(a_mistaken_flag_gets_the_one_that_was_meant) {
    assert_wrong_call("render --camra top", "did you mean --camera?");
    assert_wrong_call("render --cam top", "did you mean --camera?");
    assert_wrong_call("render --wind-speed 3", "did you mean --wind?");
    assert_wrong_call("plant --out a.csv", "did you mean -o?");
    assert_wrong_call("plant -s 3", "unknown flag -s\n");
}

TEST(a_model_s_flags_are_refused_for_a_forest) {
    assert_wrong_call("render --depth 3", "--depth is not for a forest");
    assert_wrong_call("view --no-occlusion", "--no-occlusion is not for a forest");
    assert_wrong_call("bench edits --model sierpinski-cube", "unknown flag --model");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_listed_command_has_help_with_an_example_of_itself),
        cmocka_unit_test(a_mistaken_command_gets_the_one_that_was_meant),
        cmocka_unit_test(a_mistaken_flag_gets_the_one_that_was_meant),
        cmocka_unit_test(a_model_s_flags_are_refused_for_a_forest),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
