/* A name is the same with composed and with decomposed accents, wherever it is read. */
#include "support/check.h"

#include "forest/woodland.h"
#include "project/scene.h"
#include "support/files.h"
#include "tree/model.h"

#define COMPOSED "\u00e9pic\u00e9a"
#define DECOMPOSED "e\u0301pice\u0301a"

static const weald_context SILENT = {.threads = 1};

TEST(either_form_grows_the_trees_of_the_composed_one) {
    woodland wood = woodland_make(10, 10, 10, woodland_level, -INFINITY);
    woodland_sow(&wood, "name,radius,layer\n" COMPOSED ",3," COMPOSED "\nfir,2," COMPOSED "\n",
                 WEALD_SAMPLER_EXACT, 1);
    weald_plant_list expected = woodland_plants(&wood, EVERYWHERE, 1);
    woodland_sow(&wood, "name,radius,layer\n" DECOMPOSED ",3," DECOMPOSED "\nfir,2," COMPOSED "\n",
                 WEALD_SAMPLER_EXACT, 1);
    weald_plant_list plants = woodland_plants(&wood, EVERYWHERE, 1);
    assert_string_equal(weald_table_name(wood.table, 0), COMPOSED);
    assert_int_equal(plants.count, expected.count);
    for (size_t i = 0; i < plants.count; i++) {
        assert_true(woodland_is_same(&plants.items[i], &expected.items[i]));
    }
    free(plants.items);
    free(expected.items);
    woodland_free(&wood);
}

TEST(a_table_cannot_hold_both_forms) {
    weald_error error;
    assert_null(weald_table_parse("name,radius\n" COMPOSED ",3\n" DECOMPOSED ",3\n", "both.csv",
                                  &SILENT, &error));
    assert_contains(error.message, "already in row 2");
}

TEST(an_edit_finds_its_species_in_either_form_and_case) {
    const weald_edit edits[] = {{WEALD_EDIT_PLANT, DECOMPOSED, 10, 10, .seed = 1},
                                {WEALD_EDIT_PLANT, "\u00c9PIC\u00c9A", 20, 10, .seed = 1},
                                {WEALD_EDIT_PLANT, "epicea", 30, 10, .seed = 1},
                                {WEALD_EDIT_PLANT, "\xe9pic\xe9", 40, 10, .seed = 1}};
    woodland wood = woodland_make(10, 10, 10, woodland_level, -INFINITY);
    woodland_revise(&wood, "name,radius,density\n" COMPOSED ",3,0\n",
                    &(weald_forest_options){.seed = 1,
                                            .sampler = WEALD_SAMPLER_EXACT,
                                            .edits = edits,
                                            .edit_count = WEALD_COUNT(edits)});
    weald_plant_list plants = woodland_plants(&wood, EVERYWHERE, 1);
    assert_int_equal(plants.count, 2);
    assert_true(plants.items[1].x == 20);
    free(plants.items);
    woodland_free(&wood);
}

TEST(a_scene_hides_and_a_model_is_found_by_either_form) {
    weald_error error;
    weald_scene scene = weald_scene_defaults();
    assert_succeeds(weald_scene_hide(&scene, DECOMPOSED, true, &error), error);
    assert_true(weald_scene_hides(&scene, COMPOSED));
    weald_scene_clear(&scene);

    weald_path file = scratch_text(DECOMPOSED ".lsys", "axiom = F\n"), found;
    assert_succeeds(weald_model_find(COMPOSED, file.text, &found, &error), error);
    assert_string_equal(found.text, file.text);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(either_form_grows_the_trees_of_the_composed_one),
        cmocka_unit_test(a_table_cannot_hold_both_forms),
        cmocka_unit_test(an_edit_finds_its_species_in_either_form_and_case),
        cmocka_unit_test(a_scene_hides_and_a_model_is_found_by_either_form),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
