/* Which file a model's name stands for. */
#include "support/check.h"

#include "support/files.h"
#include "tree/model.h"

#include <unistd.h>

static weald_path found_for(const char *name, const char *neighbour) {
    weald_path found;
    weald_error error;
    assert_succeeds(weald_model_find(name, neighbour, &found, &error), error);
    return found;
}

static weald_error refusal_of(const char *name, const char *neighbour) {
    weald_path found;
    weald_error error;
    assert_false(weald_model_find(name, neighbour, &found, &error));
    return error;
}

TEST(a_model_beside_the_table_comes_before_a_shipped_one) {
    weald_path own = scratch_text("oak.lsys", "axiom = F");
    weald_path table = scratch_path("table.csv");
    assert_string_equal(found_for("oak", table.text).text, own.text);
    assert_contains(found_for("fir", table.text).text, "species/fir.lsys");
}

TEST(letter_case_counts_only_where_it_tells_models_apart) {
    weald_path small = scratch_text("elm.lsys", "axiom = F");
    weald_path capital = scratch_text("Elm.lsys", "axiom = F");
    weald_path own_pine = scratch_text("pine.lsys", "axiom = F");
    weald_path table = scratch_path("table.csv");
    assert_string_equal(found_for("elm", table.text).text, small.text);
    assert_string_equal(found_for("Elm", table.text).text, capital.text);
    assert_string_equal(found_for("ELM", table.text).text, capital.text);
    assert_string_equal(found_for("Pine", table.text).text, own_pine.text);
    assert_contains(found_for("Fir", table.text).text, "species/fir.lsys");
    assert_contains(found_for("FIR.LSYS", NULL).text, "species/fir.lsys");
    assert_contains(found_for("Unity_2D", NULL).text, "species/examples/unity_2d.lsys");
}

TEST(the_working_folder_is_searched_after_the_shipped_models) {
    scratch_text("sapling.lsys", "axiom = F");
    scratch_text("birch.lsys", "axiom = F");
    assert_int_equal(chdir(scratch_path(".").text), 0);
    assert_string_equal(found_for("sapling", NULL).text, "sapling.lsys");
    assert_string_equal(found_for("Sapling", NULL).text, "sapling.lsys");
    assert_string_equal(found_for("birch.lsys", NULL).text, "birch.lsys");
    assert_contains(found_for("birch", NULL).text, "species/birch.lsys");
    assert_contains(refusal_of("sappling", NULL).message, "did you mean 'sapling'?");
    assert_int_equal(chdir("/"), 0);
}

TEST(a_missing_model_says_where_it_was_sought) {
    weald_path table = scratch_path("table.csv"), folder;
    assert_non_null(realpath(scratch_path(".").text, folder.text));
    weald_string expected = weald_format(
        "there is no model 'maple.lsys' in %s or among the shipped ones; name a", folder.text);
    assert_contains(refusal_of("maple.lsys", table.text).message, expected.text);
    assert_contains(refusal_of("spruse", table.text).message, "did you mean 'spruce'?");
    assert_contains(refusal_of("absent/maple", NULL).message, "nor a folder absent/;");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_model_beside_the_table_comes_before_a_shipped_one),
        cmocka_unit_test(letter_case_counts_only_where_it_tells_models_apart),
        cmocka_unit_test(the_working_folder_is_searched_after_the_shipped_models),
        cmocka_unit_test(a_missing_model_says_where_it_was_sought),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
