#include "support/check.h"

#include "core/memory.h"
#include "support/files.h"
#include "support/program.h"

#include <stb_image.h>

static double number_in_row(const cJSON *rows, int row, const char *key) {
    return number_in(cJSON_GetArrayItem(rows, row), key);
}

/* The pixels of a baseline's picture that differ from its corner, which is the background. */
static int covered_pixels(const char *name) {
    int width;
    int height;
    unsigned char *grey = stbi_load(scratch_path(name).text, &width, &height, NULL, 1);
    check_that(grey, "%s is not a picture", name);
    int count = 0;
    for (int i = 0; i < width * height; i++) {
        count += grey[i] != grey[0];
    }
    stbi_image_free(grey);
    return count;
}

TEST(each_method_draws_the_trees_that_it_is_credited_with) {
    program_result result =
        run_weald("bench batching --trees 10 --seconds 0.001 --size 480x270 -o frames --json");
    cJSON *rows = json_of(&result);
    const int trees[] = {2, 10, 10};
    assert_int_equal(cJSON_GetArraySize(rows), WEALD_COUNT(trees));
    for (int row = 0; row < WEALD_COUNT(trees); row++) {
        double rate = trees[row] * 1000 / number_in_row(rows, row, "ms");
        assert_near(number_in_row(rows, row, "trees"), trees[row], 0);
        assert_near(number_in_row(rows, row, "trees_times_fps") / rate, 1, 1e-9);
        assert_near(number_in_row(rows, row, "gain") * number_in_row(rows, 0, "trees_times_fps") /
                        rate,
                    1, 1e-9);
    }
    cJSON_Delete(rows);
    assert_near(
        (double)covered_pixels("frames/merged.png") / covered_pixels("frames/per_piece.png"), 5, 2);
}

TEST(a_count_that_fills_no_whole_rows_is_refused) {
    program_result result = run_weald("bench batching --trees 15");
    assert_int_equal(result.status, 2);
    assert_contains(result.errors, "a multiple of 10");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_method_draws_the_trees_that_it_is_credited_with),
        cmocka_unit_test(a_count_that_fills_no_whole_rows_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
