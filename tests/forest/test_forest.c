#include "support/check.h"

#include "core/parallel.h"
#include "core/random.h"
#include "forest/absence.h"
#include "forest/woodland.h"
#include "scatter/samplers.h"

static float hills(double x, double y) {
    return (float)(100 + 30 * sin(x / 170) * cos(y / 130) + x / 40);
}

static float bowl(double x, double y) {
    return (float)(hypot(x - 50, y - 50) / 3);
}

static float holed(double x, double y) {
    return x > 30 && x < 70 && y > 60 && y < 90 ? NAN : 100;
}

/* Frees the second. */
static void assert_same_plants(const weald_plant_list *expected, weald_plant_list found) {
    assert_true(expected->count > 0);
    assert_int_equal(found.count, expected->count);
    for (size_t i = 0; i < found.count; i++) {
        check_that(woodland_is_same(&found.items[i], &expected->items[i]), "plant %zu differs", i);
    }
    free(found.items);
}

TEST(four_quarters_planted_apart_are_the_whole) {
    for (int sampler = 0; sampler < WEALD_SAMPLER_COUNT; sampler++) {
        int side = sampler == WEALD_SAMPLER_NAIVE ? 12 : 110;
        woodland wood = woodland_make(side, side, 10, hills, -INFINITY);
        woodland_sow(&wood, "temperate@1", sampler, 7);
        weald_plant_list whole = woodland_plants(&wood, EVERYWHERE, 1);
        /* Cut through a plant, which must fall in one quarter only. */
        weald_plant cut = whole.items[whole.count / 2];
        weald_plant_list quarters = {0};
        for (int i = 0; i < 4; i++) {
            weald_error error;
            weald_region quarter = {i % 2 ? cut.x : 0, i / 2 ? cut.y : 0, i % 2 ? 1e9 : cut.x,
                                    i / 2 ? 1e9 : cut.y};
            woodland_sow(&wood, "temperate@1", sampler, 7);
            size_t first = quarters.count;
            assert_succeeds(weald_forest_gather(wood.forest, quarter, &quarters, &error), error);
            for (size_t k = first; k < quarters.count; k++) {
                assert_true(quarters.items[k].x >= quarter.x0 && quarters.items[k].x < quarter.x1);
                assert_true(quarters.items[k].y >= quarter.y0 && quarters.items[k].y < quarter.y1);
            }
        }
        woodland_sort(&quarters);
        assert_same_plants(&whole, quarters);
        free(whole.items);
        woodland_free(&wood);
    }
}

typedef struct {
    const weald_forest *forest;
    weald_plant_list lists[8];
} crowd;

static bool gather_square(void *user, size_t index, int worker, weald_error *error) {
    crowd *self = user;
    div_t place = div((int)index, 15);
    weald_region square = {place.rem * 100, place.quot * 100, place.rem * 100 + 100,
                           place.quot * 100 + 100};
    return weald_forest_gather(self->forest, square, &self->lists[worker], error);
}

TEST(eight_threads_get_the_trees_of_one) {
    woodland wood = woodland_make(75, 75, 20, hills, -INFINITY);
    woodland_sow(&wood, "temperate@1", WEALD_SAMPLER_EXACT, 1);
    weald_plant_list alone = woodland_plants(&wood, EVERYWHERE, 1);
    woodland_sow(&wood, "temperate@1", WEALD_SAMPLER_EXACT, 1);
    assert_same_plants(&alone, woodland_plants(&wood, EVERYWHERE, 8));

    weald_error error;
    woodland_sow(&wood, "temperate@1", WEALD_SAMPLER_EXACT, 1);
    crowd threads = {.forest = wood.forest};
    assert_succeeds(weald_parallel_for(NULL, 225, gather_square, &threads,
                                       &(weald_context){.threads = 8}, &error),
                    error);
    weald_plant_list together = {0};
    for (int i = 0; i < 8; i++) {
        for (size_t k = 0; k < threads.lists[i].count; k++) {
            assert_succeeds(weald_list_push(&together, threads.lists[i].items[k], &error), error);
        }
        free(threads.lists[i].items);
    }
    woodland_sort(&together);
    assert_same_plants(&alone, together);
    free(alone.items);
    woodland_free(&wood);
}

TEST(a_terrain_smaller_than_a_disk_has_one_tree_at_most) {
    woodland wood = woodland_make(11, 11, 1, woodland_level, -INFINITY);
    for (int turn = 0; turn < 150; turn++) {
        weald_sampler sampler = turn % WEALD_SAMPLER_COUNT;
        woodland_sow(&wood, turn % 2 ? "name,radius\nfir,6\n" : "name,radius\nfir,200\n", sampler,
                     turn);
        weald_plant_list plants = woodland_plants(&wood, EVERYWHERE, 1);
        assert_in_range(plants.count, sampler != WEALD_SAMPLER_CELL, 1);
        free(plants.items);
    }
    woodland_free(&wood);
}

TEST(a_terrain_only_just_smaller_than_a_disk_has_one_tree_for_any_seed) {
    woodland wood = woodland_make(8, 8, 0.99, woodland_level, -INFINITY);
    for (int seed = 0; seed < 200; seed++) {
        woodland_sow(&wood, "name,radius\nfir,4\n", WEALD_SAMPLER_EXACT, seed);
        weald_plant_list plants = woodland_plants(&wood, EVERYWHERE, 1);
        assert_int_equal(plants.count, 1);
        free(plants.items);
    }
    woodland_free(&wood);
}

TEST(no_tree_stands_below_the_water_level) {
    woodland wood = woodland_make(100, 100, 1, bowl, 10);
    for (int sampler = 0; sampler < WEALD_SAMPLER_COUNT; sampler++) {
        woodland_sow(&wood, "name,radius\nfir,1.5\n", sampler, 1);
        weald_plant_list plants = woodland_plants(&wood, EVERYWHERE, 1);
        double lowest = INFINITY;
        for (size_t i = 0; i < plants.count; i++) {
            lowest = fmin(lowest, plants.items[i].z);
        }
        assert_near(lowest, 10.2, 0.2);
        free(plants.items);
    }
    assert_near(weald_forest_survival(wood.forest, 0, 50, 50), 0, 0);
    assert_near(weald_forest_survival(wood.forest, 0, 50, 90), 1, 0);
    woodland_free(&wood);
}

TEST(no_tree_stands_on_a_missing_cell) {
    woodland wood = woodland_make(20, 20, 5, holed, -INFINITY);
    woodland_sow(&wood, "name,radius\nfir,1\n", WEALD_SAMPLER_EXACT, 1);
    weald_plant_list plants = woodland_plants(&wood, EVERYWHERE, 1);
    assert_near(plants.count, 8800 * 0.547 / M_PI, 60);
    for (size_t i = 0; i < plants.count; i++) {
        assert_near(plants.items[i].z, holed(plants.items[i].x, plants.items[i].y), 1e-4);
    }
    assert_near(weald_forest_survival(wood.forest, 0, 50, 75), 0, 0);
    free(plants.items);
    woodland_free(&wood);
}

TEST(thinning_the_last_species_only_removes_some_of_its_trees) {
    for (int sampler = 0; sampler < WEALD_SAMPLER_COUNT; sampler++) {
        woodland wood = woodland_make(sampler ? 100 : 20, 20, 10, hills, -INFINITY);
        woodland_sow(&wood, "name,radius,density\nfir,5,0.5\nbush,2,1\n", sampler, 1);
        weald_plant_list before = woodland_plants(&wood, EVERYWHERE, 1);
        woodland_sow(&wood, "name,radius,density\nfir,5,0.5\nbush,2,0.9\n", sampler, 1);
        weald_plant_list after = woodland_plants(&wood, EVERYWHERE, 1);
        size_t matched = 0;
        for (size_t i = 0; i < before.count && matched < after.count; i++) {
            matched += woodland_is_same(&before.items[i], &after.items[matched]);
        }
        assert_int_equal(matched, after.count);
        assert_int_equal(woodland_count(&after, 0), woodland_count(&before, 0));
        assert_near((double)woodland_count(&after, 1) / (double)woodland_count(&before, 1), 0.9,
                    0.04);
        free(before.items);
        free(after.items);
        woodland_free(&wood);
    }
}

TEST(priority_and_not_the_row_decides_who_is_planted_first) {
    woodland wood = woodland_make(20, 20, 10, hills, -INFINITY);
    woodland_sow(&wood, "name,radius\nfir,5\nbush,2\n", WEALD_SAMPLER_EXACT, 1);
    weald_plant_list by_row = woodland_plants(&wood, EVERYWHERE, 1);
    woodland_sow(&wood, "name,radius,priority\nbush,2,2\nfir,5,1\n", WEALD_SAMPLER_EXACT, 1);
    assert_same_plants(&by_row, woodland_plants(&wood, EVERYWHERE, 1));
    assert_near(woodland_count(&by_row, 0), 4e4 * 0.547 / (25 * M_PI), 25);
    free(by_row.items);
    woodland_free(&wood);
}

TEST(a_plant_has_its_own_id_and_the_height_of_its_age) {
    woodland wood = woodland_make(4, 4, 2, hills, -INFINITY);
    woodland_sow(&wood, "name,radius,height\nmoss,0.05,2..4\n", WEALD_SAMPLER_EXACT, 1);
    weald_plant_list plants = woodland_plants(&wood, EVERYWHERE, 1);
    assert_true(plants.count > 4000);
    for (size_t i = 1; i < plants.count; i++) {
        weald_plant plant = plants.items[i];
        assert_in_range(plant.id, plants.items[i - 1].id + 1, 1ULL << 53);
        assert_near(plant.height, 2 + 2 * weald_age_of_seed(plant.seed), 1e-6);
        assert_near(plant.rotation, 179.95, 179.96);
    }
    free(plants.items);
    woodland_free(&wood);
}

TEST(trees_on_poor_ground_grow_smaller_within_their_range) {
    woodland wood = woodland_make(40, 40, 10, hills, -INFINITY);
    woodland_sow(&wood, "name,radius,height,elevation\nfir,2,10..30,0..0..100..140\n",
                 WEALD_SAMPLER_EXACT, 1);
    weald_plant_list plants = woodland_plants(&wood, EVERYWHERE, 1);
    size_t stunted = 0;
    for (size_t i = 0; i < plants.count; i++) {
        weald_plant plant = plants.items[i];
        double ground = fmin((140 - plant.z) / 40, 1);
        assert_near(plant.height, 10 + 20 * weald_age_of_seed(plant.seed) * ground, 1e-3);
        stunted += ground < 0.5;
    }
    assert_true(stunted > 100);
    free(plants.items);
    woodland_free(&wood);
}

TEST(shrubs_stand_under_crowns_but_never_in_a_trunk) {
    for (int sampler = 0; sampler < WEALD_SAMPLER_COUNT; sampler++) {
        woodland wood = woodland_make(10, 10, 10, woodland_level, -INFINITY);
        woodland_sow(&wood, "name,radius,height,layer\nbush,1,2,low\n", sampler, 1);
        weald_plant_list alone = woodland_plants(&wood, EVERYWHERE, 1);
        woodland_sow(&wood, "name,radius,height,layer\nbush,1,2,low\nfir,5,30,\n", sampler, 1);
        weald_plant_list first = woodland_plants(&wood, EVERYWHERE, 1);
        assert_int_equal(woodland_count(&first, 0), alone.count);
        woodland_sow(&wood, "name,radius,height,layer\nfir,5,30,\nbush,1,2,low\n", sampler, 1);
        weald_plant_list both = woodland_plants(&wood, EVERYWHERE, 1);
        /* The shrubs are those that grow alone, but for the few within 5% of the two heights. */
        size_t clear = 0;
        for (const weald_plant *bush = alone.items; bush < alone.items + alone.count; bush++) {
            bool is_clear = true;
            bool is_there = false;
            for (const weald_plant *at = both.items; at < both.items + both.count; at++) {
                is_clear &= at->species == 1 || hypot(at->x - bush->x, at->y - bush->y) >= 1.6;
                is_there |= at->species == 1 && at->id == bush->id;
            }
            assert_int_equal(is_there, is_clear);
            clear += is_clear;
        }
        assert_int_equal(woodland_count(&both, 1), clear);
        assert_in_range(clear, alone.count * 9 / 10, alone.count - 1);
        free(alone.items);
        free(first.items);
        free(both.items);
        woodland_free(&wood);
    }
}

TEST(an_absent_species_is_told_why) {
    woodland wood = woodland_make(20, 20, 10, hills, -INFINITY);
    woodland_sow(&wood,
                 "name,radius,density,elevation\nalpine,3,1,900..\nnone,3,0\nrare,3,1e-7\n"
                 "fir,3\nlate,4\n",
                 WEALD_SAMPLER_EXACT, 1);
    const char *reasons[] = {"elevation rules out", "density is 0", "too few", NULL, "no room"};
    weald_plant_list plants = woodland_plants(&wood, EVERYWHERE, 1);
    assert_int_equal(woodland_count(&plants, 3), plants.count);
    for (int i = 0; i < WEALD_COUNT(reasons); i++) {
        if (reasons[i]) {
            weald_reason reason = weald_why_absent(wood.forest, i, EVERYWHERE);
            assert_contains(reason.text, reasons[i]);
        }
    }
    free(plants.items);
    woodland_free(&wood);
}

static void keep_note(void *note, const char *text) {
    *(weald_path *)note = weald_path_format("%s", text);
}

static bool cancel_planting(void *user, const char *task, double fraction) {
    (void)user, (void)task, (void)fraction;
    return false;
}

TEST(naive_on_a_large_terrain_warns_before_it_starts_and_can_be_cancelled) {
    woodland wood = woodland_make(2, 2, 5000, woodland_level, -INFINITY);
    woodland_sow(&wood, "report", WEALD_SAMPLER_EXACT, 1);
    weald_error error;
    weald_path note = {0};
    weald_context context = {1, 0, keep_note, cancel_planting, &note};
    weald_forest_options options = {.sampler = WEALD_SAMPLER_NAIVE};
    assert_null(weald_forest_create(wood.maps, wood.table, &options, &context, &error));
    assert_int_equal(error.kind, WEALD_ERROR_CANCELLED);
    assert_contains(note.text, "--sampler exact");
    woodland_free(&wood);
}

TEST(giants_after_moss_are_warned_of_and_giants_before_it_are_not) {
    woodland wood = woodland_make(2, 2, 5000, woodland_level, -INFINITY);
    for (int moss = 1; moss <= 3; moss += 2) {
        weald_path table =
            weald_path_format("name,radius,priority\nmoss,0.05,%d\noak,30,2\n", moss);
        woodland_sow(&wood, table.text, WEALD_SAMPLER_EXACT, 1);
        weald_error error;
        weald_path note = {0};
        weald_context context = {.threads = 1, .note = keep_note, .user = &note};
        weald_forest_options options = weald_forest_defaults();
        weald_forest_free(weald_forest_create(wood.maps, wood.table, &options, &context, &error));
        assert_int_equal(strstr(note.text, "minutes") != NULL, moss == 1);
    }
    woodland_free(&wood);
}

typedef struct {
    uint64_t order; /* A hash of the ids as they came. */
    int batches, last_batch;
} recorder;

static bool record(void *user, const weald_plant *plants, size_t count, weald_error *error) {
    recorder *self = user;
    for (size_t i = 0; i < count; i++) {
        self->order = weald_hash(self->order, plants[i].id);
    }
    return ++self->batches != self->last_batch || weald_fail(error, WEALD_ERROR_INPUT, "enough");
}

TEST(a_stream_keeps_its_order_on_any_threads_and_stops_when_told) {
    woodland wood = woodland_make(100, 10, 100, woodland_level, -INFINITY);
    woodland_sow(&wood, "name,radius,density\nfir,1,0.02\n", WEALD_SAMPLER_CELL, 1);
    weald_error error;
    recorder alone = {0};
    assert_succeeds(weald_forest_plant(wood.forest, EVERYWHERE, record, &alone,
                                       &(weald_context){.threads = 1}, &error),
                    error);
    for (int threads = 2; threads < 200; threads *= 5) {
        weald_context context = {.threads = threads};
        recorder shared = {0};
        assert_succeeds(
            weald_forest_plant(wood.forest, EVERYWHERE, record, &shared, &context, &error), error);
        assert_int_equal(shared.order, alone.order);
        recorder stopped = {.last_batch = 20};
        assert_false(
            weald_forest_plant(wood.forest, EVERYWHERE, record, &stopped, &context, &error));
        assert_string_equal(error.message, "enough");
        assert_int_equal(stopped.batches, 20);
        context.progress = cancel_planting;
        assert_false(
            weald_forest_plant(wood.forest, EVERYWHERE, record, &shared, &context, &error));
        assert_int_equal(error.kind, WEALD_ERROR_CANCELLED);
    }
    woodland_free(&wood);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(four_quarters_planted_apart_are_the_whole),
        cmocka_unit_test(eight_threads_get_the_trees_of_one),
        cmocka_unit_test(a_terrain_smaller_than_a_disk_has_one_tree_at_most),
        cmocka_unit_test(a_terrain_only_just_smaller_than_a_disk_has_one_tree_for_any_seed),
        cmocka_unit_test(no_tree_stands_below_the_water_level),
        cmocka_unit_test(no_tree_stands_on_a_missing_cell),
        cmocka_unit_test(thinning_the_last_species_only_removes_some_of_its_trees),
        cmocka_unit_test(priority_and_not_the_row_decides_who_is_planted_first),
        cmocka_unit_test(a_plant_has_its_own_id_and_the_height_of_its_age),
        cmocka_unit_test(trees_on_poor_ground_grow_smaller_within_their_range),
        cmocka_unit_test(shrubs_stand_under_crowns_but_never_in_a_trunk),
        cmocka_unit_test(an_absent_species_is_told_why),
        cmocka_unit_test(naive_on_a_large_terrain_warns_before_it_starts_and_can_be_cancelled),
        cmocka_unit_test(giants_after_moss_are_warned_of_and_giants_before_it_are_not),
        cmocka_unit_test(a_stream_keeps_its_order_on_any_threads_and_stops_when_told),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
