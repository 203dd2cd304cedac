/* --model, as a user runs it. */
#include "support/check.h"

#include "core/memory.h"
#include "graph/user_models.h"
#include "support/files.h"
#include "support/program.h"

#include <signal.h>
#include <sys/wait.h>

static double number_printed(const char *json_text, const char *key) {
    cJSON *json = cJSON_Parse(json_text);
    const cJSON *item = cJSON_GetObjectItem(json, key);
    check_that(cJSON_IsNumber(item), "no number '%s' in %s", key, json_text);
    double number = item->valuedouble;
    cJSON_Delete(json);
    return number;
}

static program_result render(const char *flags, const char *picture) {
    program_result result =
        run_weald("render --size 320x180 --json --model %s -o %s", flags, picture);
    check_that(result.status == 0, "%s", result.errors);
    return result;
}

static void assert_same_file(const char *name, const char *other_name) {
    weald_bytes one = read_whole(scratch_path(name).text);
    weald_bytes other = read_whole(scratch_path(other_name).text);
    assert_true(one.size > 20000); /* A blank picture is far smaller. */
    assert_true(one.size == other.size && memcmp(one.data, other.data, one.size) == 0);
    free(one.data);
    free(other.data);
}

TEST(neither_occlusion_culling_nor_86_more_levels_change_a_pixel) {
    program_result culled = render("sierpinski-cube --depth 14", "culled.png");
    program_result whole = render("sierpinski-cube --depth 14 --no-occlusion", "whole.png");
    program_result deep = render("sierpinski-cube --depth 100 --threads 1", "deep.png");
    assert_same_file("culled.png", "whole.png");
    assert_same_file("culled.png", "deep.png");
    assert_true(number_printed(whole.output, "nodes") > 2 * number_printed(culled.output, "nodes"));
    assert_near(number_printed(deep.output, "levels") - number_printed(culled.output, "levels"), 86,
                0);
}

TEST(the_example_model_builds_and_draws) {
    build_example_model("tower.so", "");
    program_result result = render("tower.so", "tower.png");
    assert_true(number_printed(result.output, "nodes") >= 1 + 4 + 16 + 64);
    assert_true(number_printed(result.output, "triangles") >=
                2 * number_printed(result.output, "nodes"));
}

static void assert_refused(const char *flags, int status, const char *message) {
    program_result result = run_weald("render --size 32x32 --model %s -o refused.png", flags);
    assert_int_equal(result.status, status);
    assert_contains(result.errors, message);
    assert_false(weald_file_exists(scratch_path("refused.png").text));
}

#define SHAPE "const weald_shape weald_user_shape = "
#define HEADER "#include \"weald.h\"\n"

TEST(a_wrong_model_is_refused_with_its_name_and_the_mend) {
    assert_refused("sierpinsky-cube", 1, "did you mean 'sierpinski-cube'?");
    assert_refused("teapot", 1, "or a library, FILE.so");
    assert_refused("sierpinski-cube --depth 1001", 2, "from 0 to 1000");
    assert_refused("absent.so", 1, "absent.so: cannot read it");
    scratch_text("text.so", "int main;");
    assert_refused("text.so", 1, "text.so: not a shared library");
    build_model_from("empty.so", "int nothing;");
    assert_refused("empty.so", 1, "empty.so: it holds no model");
    build_model_from("loose.so", "int missing(void); int call(void) { return missing(); }");
    assert_refused("loose.so", 1, "loose.so: cannot load it: undefined symbol: missing");
    build_model_from("exact.so", HEADER SHAPE "{0};");
    assert_refused("exact.so", 1, "exact.so: its shape has a tolerance of 0");
    build_model_from("kindless.so", HEADER SHAPE "{.tolerance = 1};");
    assert_refused("kindless.so", 1, "kindless.so: a kind of node is incomplete");
}

TEST(a_library_that_is_cut_short_is_refused) {
    weald_bytes library = read_whole(build_example_model("whole.so", "").text);
    const size_t sizes[] = {5, 64, 1000, library.size / 2, library.size - 1};
    for (int i = 0; i < WEALD_COUNT(sizes); i++) {
        scratch_bytes("short.so", library.data, sizes[i]);
        assert_refused("short.so", 1, "short.so: the library is cut short");
    }
    free(library.data);
}

/* A window that is never shown, with all that it prints. */
typedef struct {
    FILE *said;
    pid_t process;
} viewer;

static viewer start_viewer(const char *library) {
    weald_string command = weald_format(
        "echo $$; SDL_VIDEODRIVER=offscreen exec '%s' view --size 320x180 --json --model '%s' 2>&1",
        WEALD_PROGRAM, library);
    FILE *said = popen(command.text, "r");
    char line[32];
    check_that(said && fgets(line, sizeof line, said), "the viewer did not start");
    return (viewer){said, (pid_t)strtol(line, NULL, 10)};
}

static void await_line(const viewer *running, const char *part) {
    char line[4096];
    do {
        check_that(fgets(line, sizeof line, running->said), "it never said '%s'", part);
    } while (!strstr(line, part));
}

TEST(a_rebuilt_library_is_reloaded_and_a_broken_one_leaves_the_last_good_model) {
    weald_path library = build_example_model("live.so", "");
    viewer running = start_viewer(library.text);
    await_line(&running, "watching");
    build_example_model("live.so", "-DSHRINK=0.05"); /* Its grandchildren are too small to see. */
    await_line(&running, "live.so: reloaded");
    build_model_from("live.so", "int nothing;");
    await_line(&running, "live.so: it holds no model");
    kill(running.process, SIGTERM);
    char report[4096] = "";
    assert_true(fread(report, 1, sizeof report - 1, running.said) > 0);
    assert_int_equal(pclose(running.said), 0);
    assert_near(number_printed(report, "nodes"), 1 + 4, 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(neither_occlusion_culling_nor_86_more_levels_change_a_pixel),
        cmocka_unit_test(the_example_model_builds_and_draws),
        cmocka_unit_test(a_wrong_model_is_refused_with_its_name_and_the_mend),
        cmocka_unit_test(a_library_that_is_cut_short_is_refused),
        cmocka_unit_test(a_rebuilt_library_is_reloaded_and_a_broken_one_leaves_the_last_good_model),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
