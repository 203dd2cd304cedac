#include "support/check.h"

#include "support/files.h"
#include "support/program.h"

TEST(each_shipped_species_has_a_row_whose_levels_shrink) {
    program_result run = run_weald("bench trees --count 1 --json");
    cJSON *rows = json_of(&run), *row, *level;
    assert_true(cJSON_GetArraySize(rows) >= 8);
    cJSON_ArrayForEach(row, rows) {
        assert_non_null(cJSON_GetStringValue(cJSON_GetObjectItem(row, "model")));
        assert_true(number_in(row, "ms") > 0);
        assert_true(number_in(row, "all_threads_ms") > 0);
        const char *const steps[] = {"plain", "one_thread", "all_threads", "posed"};
        for (size_t i = 0; i < sizeof steps / sizeof *steps; i++) {
            assert_true(number_in(cJSON_GetObjectItem(row, "step_ns"), steps[i]) > 0);
        }
        double finer = number_in(row, "triangles") + 1;
        cJSON_ArrayForEach(level, cJSON_GetObjectItem(row, "levels")) {
            assert_true(number_in(level, "triangles") < finer);
            finer = number_in(level, "triangles");
        }
        assert_in_range(finer, 1, 250);
    }
    cJSON_Delete(rows);
}

TEST(a_named_model_is_timed_alone) {
    scratch_text("fork.lsys", "axiom = F[+F][-F]\n");
    program_result run = run_weald("bench trees fork.lsys --count 2");
    assert_int_equal(run.status, 0);
    assert_contains(run.output, "fork               3 ");
    assert_null(strstr(run.output, "oak"));
}

TEST(a_missing_model_fails_by_name) {
    program_result run = run_weald("bench trees baobab");
    assert_int_equal(run.status, 1);
    assert_contains(run.errors, "baobab");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_shipped_species_has_a_row_whose_levels_shrink),
        cmocka_unit_test(a_named_model_is_timed_alone),
        cmocka_unit_test(a_missing_model_fails_by_name),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
