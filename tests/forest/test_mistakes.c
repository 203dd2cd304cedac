/* What a caller of the library may get wrong. */
#include "support/check.h"

#include "forest/woodland.h"
#include "support/files.h"

static const weald_context SILENT = {.threads = 1};

static bool count_plants(void *user, const weald_plant *plants, size_t count, weald_error *error) {
    (void)plants, (void)error;
    *(size_t *)user += count;
    return true;
}

static woodland firs(void) {
    woodland wood = woodland_make(20, 12, 10, woodland_level, -INFINITY);
    woodland_sow(&wood, "name,radius\nfir,4\n", WEALD_SAMPLER_EXACT, 1);
    return wood;
}

TEST(a_context_of_zeros_works_on_every_core) {
    woodland wood = firs();
    const weald_context zeros = {0};
    weald_error error;
    weald_maps_options options = weald_maps_defaults();
    weald_maps *maps = weald_maps_compute(wood.terrain, &options, &zeros, &error);
    size_t count = 0;
    assert_succeeds(
        maps && weald_forest_plant(wood.forest, EVERYWHERE, count_plants, &count, &zeros, &error),
        error);
    weald_plant_list plants = woodland_plants(&wood, EVERYWHERE, 1);
    assert_int_equal(count, plants.count);
    free(plants.items);
    weald_maps_free(maps);
    woodland_free(&wood);
}

TEST(a_wrong_region_sampler_or_species_is_an_error) {
    woodland wood = firs();
    weald_error error;
    const weald_region regions[] = {{NAN, 0, 50, 50}, {0, 0, 50, NAN}, {50, 0, 0, 50}};
    weald_export_options export = weald_export_defaults();
    for (int i = 0; i < WEALD_COUNT(regions); i++) {
        size_t count = 0;
        assert_false(
            weald_forest_plant(wood.forest, regions[i], count_plants, &count, &SILENT, &error));
        assert_false(weald_export_forest(wood.forest, regions[i], scratch_path("a.glb").text,
                                         &export, &SILENT, &error));
        assert_contains(error.message, "is no region");
    }
    weald_forest_options options = {.sampler = WEALD_SAMPLER_EXACT + 1};
    assert_null(weald_forest_create(wood.maps, wood.table, &options, &SILENT, &error));
    assert_contains(error.message, "no sampler 3");
    assert_null(weald_table_model(wood.table, 1, &SILENT, &error));
    assert_contains(error.message, "no species 1");
    woodland_free(&wood);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_context_of_zeros_works_on_every_core),
        cmocka_unit_test(a_wrong_region_sampler_or_species_is_an_error),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
