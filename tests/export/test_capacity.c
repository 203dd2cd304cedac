/* A forest that is far too large for a format is refused from the maps, without being planted. */
#include "support/check.h"

#include "export/capacity.h"
#include "export/exporting.h"

static bool forbid_planting(void *user, const char *task, double fraction) {
    (void)user, (void)fraction;
    return strcmp(task, "planting") != 0;
}

static weald_region region_named_in(const weald_error *error) {
    assert_int_equal(error->kind, WEALD_ERROR_LIMIT);
    assert_contains(error->message, "--region ");
    char *next = strstr(error->message, "--region ") + strlen("--region");
    double corners[4];
    for (int i = 0; i < 4; i++) {
        corners[i] = strtod(next + 1, &next);
    }
    return (weald_region){corners[0], corners[1], corners[2], corners[3]};
}

static size_t trees_in(const woodland *wood, weald_region region) {
    weald_plant_list plants = woodland_plants(wood, region, 1);
    free(plants.items);
    return plants.count;
}

TEST(a_vast_forest_is_refused_unplanted_with_a_region_that_fits) {
    const size_t most = 120000;
    woodland wood = woodland_make(100, 100, 5000, woodland_level, -INFINITY);
    sow_sprigs(&wood, "large,4,9,0.6\nsmall,2,3,0.5");
    weald_context context = {.threads = 1, .progress = forbid_planting};
    weald_error error;
    assert_false(weald_capacity_check(&(weald_capacity){most, "", ""}, wood.forest, EVERYWHERE,
                                      &context, &error));
    assert_in_range(trees_in(&wood, region_named_in(&error)), most * 2 / 3, most);
    woodland_free(&wood);
}

TEST(the_region_that_fits_allows_for_saplings_and_dead_wood) {
    const size_t most = 120000;
    woodland wood = woodland_make(100, 100, 500, woodland_level, -INFINITY);
    woodland_sow(&wood, "name,growth\nbeech,beech\n", WEALD_SAMPLER_EXACT, 1);
    weald_forest_options options = weald_forest_defaults();
    options.with_dead = true;
    woodland old = woodland_revise(&wood, "name,growth\nbeech,beech\nbirch,birch\n", &options);
    weald_context context = {.threads = 1, .progress = forbid_planting};
    weald_error error;
    assert_false(weald_capacity_check(&(weald_capacity){most, "", ""}, wood.forest, EVERYWHERE,
                                      &context, &error));
    assert_in_range(trees_in(&wood, region_named_in(&error)), most * 2 / 3, most);
    woodland_free(&old);
    woodland_free(&wood);
}

TEST(near_the_limit_every_tree_is_counted) {
    woodland wood = woodland_make(85, 85, 10, woodland_level, -INFINITY);
    sow_sprigs(&wood, "sprig,1,3,1");
    size_t count = trees_in(&wood, EVERYWHERE);
    weald_context context = {.threads = 2};
    weald_error error;
    assert_succeeds(weald_capacity_check(&(weald_capacity){count, "", ""}, wood.forest, EVERYWHERE,
                                         &context, &error),
                    error);
    assert_false(weald_capacity_check(&(weald_capacity){count - 1, "", ""}, wood.forest, EVERYWHERE,
                                      &context, &error));
    assert_in_range(trees_in(&wood, region_named_in(&error)), count * 2 / 3, count - 1);
    woodland_free(&wood);
}

TEST(a_region_off_the_terrain_fits) {
    woodland wood = woodland_make(8, 8, 5, woodland_level, -INFINITY);
    sow_sprigs(&wood, "sprig,1,3,1");
    weald_error error;
    assert_succeeds(weald_capacity_check(&(weald_capacity){1, "", ""}, wood.forest,
                                         (weald_region){100, 100, 900, 900},
                                         &(weald_context){.threads = 1}, &error),
                    error);
    woodland_free(&wood);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_vast_forest_is_refused_unplanted_with_a_region_that_fits),
        cmocka_unit_test(the_region_that_fits_allows_for_saplings_and_dead_wood),
        cmocka_unit_test(near_the_limit_every_tree_is_counted),
        cmocka_unit_test(a_region_off_the_terrain_fits),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
