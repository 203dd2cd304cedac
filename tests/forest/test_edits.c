#include "support/check.h"

#include "core/random.h"
#include "forest/absence.h"
#include "forest/woodland.h"

enum { FIR, OAK, BUSH };

static const char TABLE[] = "name,radius,density,layer\nfir,3,0.7,\noak,4,1,\nbush,1.5,0.3,low\n";

typedef struct {
    woodland wood;
    weald_plant_list wild, plants;
} plot;

static plot plot_make(void) {
    plot self = {.wood = woodland_make(30, 30, 10, woodland_level, -INFINITY)};
    woodland_sow(&self.wood, TABLE, WEALD_SAMPLER_EXACT, 1);
    self.wild = woodland_plants(&self.wood, EVERYWHERE, 1);
    return self;
}

static void plot_edit(plot *self, const weald_edit *edits, size_t count) {
    weald_forest_options options = {1, WEALD_SAMPLER_EXACT, edits, .edit_count = count};
    woodland old = woodland_revise(&self->wood, TABLE, &options);
    woodland_free(&old);
    free(self->plants.items);
    self->plants = woodland_plants(&self->wood, EVERYWHERE, 1);
}

static void plot_free(plot *self) {
    free(self->wild.items);
    free(self->plants.items);
    woodland_free(&self->wood);
}

static int compare_id(const void *id, const void *plant) {
    uint64_t wanted = *(const uint64_t *)id;
    return (wanted > ((const weald_plant *)plant)->id) -
           (wanted < ((const weald_plant *)plant)->id);
}

static bool holds(const weald_plant_list *plants, const weald_plant *plant) {
    const weald_plant *found =
        plants->items ? bsearch(&plant->id, plants->items, plants->count, sizeof *plant, compare_id)
                      : NULL;
    return found && woodland_is_same(found, plant) && found->species == plant->species;
}

static size_t count_near(const weald_plant_list *plants, int species, double radius) {
    size_t count = 0;
    for (size_t i = 0; i < plants->count; i++) {
        const weald_plant *plant = &plants->items[i];
        count += plant->species == species && hypot(plant->x - 150, plant->y - 150) < radius;
    }
    return count;
}

static weald_edit dab(weald_edit_kind kind, const char *species, float strength) {
    weald_edit edit = {kind, "", 150, 150, 150, 150, .radius = 120, .strength = strength};
    snprintf(edit.species, sizeof edit.species, "%s", species);
    return edit;
}

TEST(a_planted_tree_displaces_just_those_that_it_overlaps) {
    plot self = plot_make();
    plot_edit(&self, &(weald_edit){WEALD_EDIT_PLANT, "Oak", 120.5, 80.25, .seed = 77}, 1);
    size_t displaced = 0;
    for (const weald_plant *old = self.wild.items; old < self.wild.items + self.wild.count; old++) {
        double gap = old->species == BUSH ? 0.05 * (20 + 7.5) : old->radius + 4;
        bool overlaps = hypot(old->x - 120.5, old->y - 80.25) < gap;
        assert_int_equal(holds(&self.plants, old), !overlaps);
        displaced += overlaps;
    }
    assert_true(displaced > 0);
    assert_int_equal(self.plants.count, self.wild.count - displaced + 1);
    weald_plant_list there =
        woodland_plants(&self.wood, (weald_region){120.5, 80.25, 120.501, 80.251}, 1);
    assert_true(there.count == 1 && there.items[0].species == OAK && there.items[0].seed == 77);
    free(there.items);
    plot_free(&self);
}

TEST(removing_a_tree_changes_no_other_whoever_put_it_there) {
    plot self = plot_make();
    weald_edit edits[3] = {dab(WEALD_EDIT_SOW, "oak", 0.5F),
                           {WEALD_EDIT_PLANT, "fir", 20, 20, .seed = 1}};
    plot_edit(&self, edits, 2);
    weald_plant_list before = woodland_plants(&self.wood, EVERYWHERE, 1);
    for (size_t i = 0; i < before.count; i++) {
        weald_plant victim = before.items[i];
        if (i % 150 == 0 || victim.seed == 1) {
            edits[2] = (weald_edit){WEALD_EDIT_REMOVE, .x = victim.x, .y = victim.y};
            plot_edit(&self, edits, 3);
            assert_int_equal(self.plants.count, before.count - 1);
            for (size_t k = 0; k < before.count; k++) {
                assert_int_equal(holds(&self.plants, &before.items[k]), k != i);
            }
        }
    }
    free(before.items);
    plot_free(&self);
}

TEST(a_road_is_cleared_of_all_but_what_is_planted_afterwards) {
    plot self = plot_make();
    const weald_edit edits[] = {{WEALD_EDIT_PLANT, "fir", 50, 100, .seed = 1},
                                {WEALD_EDIT_CLEAR, "", -10, 100, 310, 100, .radius = 9},
                                {WEALD_EDIT_PLANT, "fir", 70, 100, .seed = 2}};
    plot_edit(&self, edits, 3);
    size_t off_road = 0;
    for (const weald_plant *old = self.wild.items; old < self.wild.items + self.wild.count; old++) {
        assert_int_equal(holds(&self.plants, old), fabs(old->y - 100) >= 9);
        off_road += fabs(old->y - 100) >= 9;
    }
    assert_int_equal(self.plants.count, off_road + 1);
    assert_string_equal(weald_forest_explain(self.wood.forest, OAK, 200, 104).limited_by, "brush");
    plot_free(&self);
}

TEST(thinning_takes_its_share_of_one_species_however_often_it_passes) {
    plot self = plot_make();
    const weald_edit edits[] = {dab(WEALD_EDIT_THIN, "fir", 0.6F),
                                dab(WEALD_EDIT_THIN, "fir", 0.6F)};
    plot_edit(&self, edits, 2);
    for (size_t i = 0; i < self.plants.count; i++) {
        assert_true(holds(&self.wild, &self.plants.items[i]));
    }
    assert_near((double)count_near(&self.plants, FIR, 80) / (double)count_near(&self.wild, FIR, 80),
                0.4, 0.08);
    assert_int_equal(woodland_count(&self.plants, OAK), woodland_count(&self.wild, OAK));
    assert_int_equal(woodland_count(&self.plants, BUSH), woodland_count(&self.wild, BUSH));

    weald_edit everywhere = dab(WEALD_EDIT_THIN, "fir", 1);
    everywhere.radius = 1e6F;
    plot_edit(&self, &everywhere, 1);
    assert_int_equal(woodland_count(&self.plants, FIR), 0);
    weald_reason reason = weald_why_absent(self.wood.forest, FIR, EVERYWHERE);
    assert_contains(reason.text, "brushed away");
    plot_free(&self);
}

TEST(sowing_fills_a_closed_stand_with_the_species_and_the_estimate_follows) {
    plot self = plot_make();
    size_t last_count = count_near(&self.wild, OAK, 70);
    for (int quarters = 1; quarters <= 4; quarters++) {
        weald_edit sowing = dab(WEALD_EDIT_SOW, "oak", (float)quarters / 4);
        plot_edit(&self, &sowing, 1);
        assert_true(count_near(&self.plants, OAK, 70) > last_count);
        last_count = count_near(&self.plants, OAK, 70);
        float stocking[3];
        weald_forest_stocking(self.wood.forest, 150, 150, stocking);
        for (int species = FIR; species <= BUSH; species++) {
            double found = (double)count_near(&self.plants, species, 70);
            assert_near(stocking[species] * M_PI * 70 * 70, found, 0.2 * found + 15);
        }
    }
    assert_near(last_count, 0.547 * 70 * 70 / 16, 12);
    for (const weald_plant *old = self.wild.items; old < self.wild.items + self.wild.count; old++) {
        if (old->species == OAK || hypot(old->x - 150, old->y - 150) > 127) {
            assert_true(holds(&self.plants, old));
        }
    }
    plot_free(&self);
}

static weald_edit random_edit(uint64_t key, double side) {
    static const char *const names[] = {"fir", "oak", "bush", "yew"};
    weald_edit edit =
        dab(weald_hash(key, 0) % 5, names[weald_hash(key, 1) % 4], weald_random(key, 2));
    edit.x = side * (1.2 * weald_random(key, 3) - 0.1);
    edit.y = side * (1.2 * weald_random(key, 4) - 0.1);
    edit.to_x = edit.x + weald_random_between(key, 5, -60, 60);
    edit.to_y = edit.y + weald_random_between(key, 6, -60, 60);
    edit.radius = weald_random_between(key, 7, 1, 50);
    edit.seed = (uint32_t)key;
    return edit;
}

TEST(any_edits_keep_plants_apart_and_a_region_a_cut_of_the_whole) {
    plot self = plot_make();
    for (uint64_t seed = 0; seed < 8; seed++) {
        weald_edit edits[40];
        for (int i = 0; i < WEALD_COUNT(edits); i++) {
            edits[i] = random_edit(weald_hash(seed, i), 300);
            edits[i].seed = 0;
        }
        plot_edit(&self, edits, WEALD_COUNT(edits));
        const weald_plant *end = self.plants.items + self.plants.count;
        for (const weald_plant *a = self.plants.items; a < end; a++) {
            for (const weald_plant *b = a + 1; b < end && b->y < a->y + 9; b++) {
                bool compete = (a->species == BUSH) == (b->species == BUSH) && (a->seed || b->seed);
                assert_true(hypot(a->x - b->x, a->y - b->y) >=
                            (compete ? a->radius + b->radius - 1e-9 : 0.5));
            }
        }
        weald_plant_list pieces = {0};
        for (int i = 0; i < 100; i++) {
            weald_error error;
            div_t at = div(i, 10);
            weald_region piece = {at.rem * 30, at.quot * 30, at.rem * 30 + 30, at.quot * 30 + 30};
            assert_succeeds(weald_forest_gather(self.wood.forest, piece, &pieces, &error), error);
        }
        assert_int_equal(pieces.count, self.plants.count);
        for (size_t i = 0; i < pieces.count; i++) {
            assert_true(holds(&self.plants, &pieces.items[i]));
        }
        free(pieces.items);
    }
    plot_free(&self);
}

static float long_ramp(double x, double y) {
    (void)y;
    return (float)(x / 10);
}

/* Each plant that `plants` has and `others` lacks must be where the forests may differ. */
static void assert_foreseen(const weald_plant_list *plants, const weald_plant_list *others,
                            const woodland *before, const woodland *after) {
    for (const weald_plant *plant = plants->items; plant < plants->items + plants->count; plant++) {
        weald_region place = {plant->x, plant->y, plant->x + 0.001, plant->y + 0.001};
        check_that(holds(others, plant) ||
                       weald_forest_may_differ(before->forest, after->forest, place),
                   "an unforeseen change at %g, %g", plant->x, plant->y);
    }
}

TEST(a_revised_forest_is_the_fresh_one_and_differs_only_where_it_says_it_may) {
    static const struct {
        const char *fir, *bush;
        bool is_local; /* To the foot of the ramp. */
    } steps[] = {
        {"3,0.7,10..20,..30", "2,1,3,", true},   {"3,0.5,10..20,..30", "2,1,3,", true},
        {"3,0.5,10..30,..30", "2,1,3,", true},   {"3,0.5,10..30,..20", "2,1,3,", true},
        {"3.5,0.5,10..30,..20", "2,1,3,", true}, {"3.5,0.5,10..30,..20", "2,0.8,3,", false}};
    woodland wood = woodland_make(300, 4, 20, long_ramp, -INFINITY);
    woodland fresh = {.maps = wood.maps};
    weald_edit edits[6 * 4];
    weald_plant_list before = {0};
    for (int step = 0; step < WEALD_COUNT(steps); step++) {
        weald_path table = weald_path_format(
            "name,radius,density,height,elevation,layer\nfir,%s\noak,4\nbush,%s,low\n",
            steps[step].fir, steps[step].bush);
        for (int i = 4 * step; i < 4 * step + 4; i++) {
            edits[i] = random_edit(i, 80);
            edits[i].x += 40 * i, edits[i].to_x += 40 * i;
        }
        weald_forest_options options = {1, WEALD_SAMPLER_EXACT, edits, .edit_count = 4 * step + 4};
        woodland old = woodland_revise(&wood, table.text, &options);
        weald_plant_list after = woodland_plants(&wood, EVERYWHERE, 1);
        if (step > 0) {
            assert_foreseen(&before, &after, &old, &wood);
            assert_foreseen(&after, &before, &old, &wood);
            weald_region far = {5000, 0, 6000, 80};
            assert_int_equal(weald_forest_may_differ(old.forest, wood.forest, far),
                             !steps[step].is_local);
        }
        woodland_free(&old);
        woodland_revise(&fresh, table.text, &options);
        weald_plant_list expected = woodland_plants(&fresh, EVERYWHERE, 1);
        assert_false(weald_forest_may_differ(fresh.forest, wood.forest, EVERYWHERE));
        assert_int_equal(after.count, expected.count);
        for (size_t i = 0; i < after.count; i++) {
            assert_true(woodland_is_same(&after.items[i], &expected.items[i]));
        }
        woodland_free(&(woodland){.table = fresh.table, .forest = fresh.forest});
        fresh = (woodland){.maps = wood.maps};
        free(expected.items);
        free(before.items);
        before = after;
    }
    free(before.items);
    woodland_free(&wood);
}

typedef struct {
    int priority, radius, height, foot;
    bool is_low;
} row;

/* Each species has its own stretch of the ramp. */
static weald_path table_of(const row *rows, int count) {
    weald_path table = weald_path_format("name,priority,radius,density,layer,height,elevation\n");
    for (int i = 0; i < count; i++) {
        table = weald_path_format("%ss%d,%d,%d,0.6,%s,%d,%d..%d\n", table.text, i, rows[i].priority,
                                  rows[i].radius, rows[i].is_low ? "low" : "", rows[i].height,
                                  rows[i].foot, rows[i].foot + 120);
    }
    return table;
}

static row random_row(uint64_t key) {
    return (row){(int)(weald_hash(key, 0) % 9), 2 + (int)(weald_hash(key, 1) % 3),
                 5 + (int)(weald_hash(key, 2) % 30), (int)(weald_hash(key, 3) % 500),
                 weald_hash(key, 4) % 4 == 0};
}

TEST(any_change_of_the_table_is_foreseen_and_most_leave_some_ground_alone) {
    enum { STEPS = 40 };
    woodland wood = woodland_make(300, 2, 20, long_ramp, -INFINITY);
    row rows[6];
    for (int i = 0; i < WEALD_COUNT(rows); i++) {
        rows[i] = random_row(i);
    }
    weald_edit sowing = {WEALD_EDIT_SOW, "s1", 0, 10, 3000, 10, .radius = 8, .strength = 1};
    weald_forest_options options = {1, WEALD_SAMPLER_EXACT, &sowing, .edit_count = 1};
    int count = WEALD_COUNT(rows);
    int local = 0;
    woodland_revise(&wood, table_of(rows, count).text, &options);
    weald_plant_list before = woodland_plants(&wood, EVERYWHERE, 1);
    for (int step = 0; step < STEPS; step++) {
        row *changed = &rows[weald_hash(step, 9) % count];
        row other = random_row(100 + step);
        switch (step % 5) {
        case 0: changed->priority = other.priority; break;
        case 1: changed->radius = other.radius; break;
        case 2: changed->height = other.height; break;
        case 3: changed->is_low = !changed->is_low; break;
        default: count = 2 * WEALD_COUNT(rows) - 1 - count;
        }
        woodland old = woodland_revise(&wood, table_of(rows, count).text, &options);
        weald_plant_list after = woodland_plants(&wood, EVERYWHERE, 1);
        assert_foreseen(&before, &after, &old, &wood);
        assert_foreseen(&after, &before, &old, &wood);
        local +=
            !weald_forest_may_differ(old.forest, wood.forest, (weald_region){0, 0, 9, 9}) ||
            !weald_forest_may_differ(old.forest, wood.forest, (weald_region){5990, 0, 6000, 9});
        woodland_free(&old);
        free(before.items);
        before = after;
    }
    assert_in_range(local, STEPS * 3 / 4, STEPS);
    free(before.items);
    woodland_free(&wood);
}

TEST(a_new_species_of_any_size_moves_only_the_trees_around_its_own) {
    static const char LATER[] = "name,priority,radius,density,elevation\nfir,1,3,0.6\noak,2,2\n";
    woodland wood = woodland_make(150, 10, 20, long_ramp, -INFINITY);
    for (int turn = 0; turn < 8; turn++) {
        weald_forest_options options = {.seed = turn, .sampler = WEALD_SAMPLER_CELL + turn % 2};
        woodland_sow(&wood, LATER, options.sampler, options.seed);
        weald_plant_list before = woodland_plants(&wood, EVERYWHERE, 1);
        int radius = 2 + turn * turn;
        weald_path table = weald_path_format("%syew,0,%d,1,..30\n", LATER, radius);
        woodland old = woodland_revise(&wood, table.text, &options);
        weald_plant_list after = woodland_plants(&wood, EVERYWHERE, 1);
        assert_true(woodland_count(&after, 2) > 0);
        for (const weald_plant *plant = before.items; plant < before.items + before.count;
             plant++) {
            assert_true(plant->x < 300 + radius + 80 || holds(&after, plant));
        }
        assert_false(
            weald_forest_may_differ(old.forest, wood.forest, (weald_region){1600, 0, 3000, 200}));
        woodland_free(&old);
        free(before.items);
        free(after.items);
    }
    woodland_free(&wood);
}

TEST(a_click_may_change_only_the_ground_around_it) {
    plot self = plot_make();
    weald_edit click = {WEALD_EDIT_PLANT, "oak", 100, 100, .seed = 1};
    woodland old =
        woodland_revise(&self.wood, TABLE,
                        &(weald_forest_options){1, WEALD_SAMPLER_EXACT, &click, .edit_count = 1});
    assert_true(
        weald_forest_may_differ(old.forest, self.wood.forest, (weald_region){0, 0, 95, 300}));
    assert_false(
        weald_forest_may_differ(old.forest, self.wood.forest, (weald_region){0, 0, 90, 300}));
    woodland_free(&old);
    plot_free(&self);
}

static bool refuse_work(void *user, const char *task, double fraction) {
    (void)user, (void)task, (void)fraction;
    return false;
}

TEST(a_hand_edit_throws_no_dart_again_and_a_wrong_one_is_named) {
    woodland wood = woodland_make(5, 5, 10, woodland_level, -INFINITY);
    woodland_sow(&wood, TABLE, WEALD_SAMPLER_NAIVE, 1);
    weald_error error;
    weald_context idle = {.threads = 1, .progress = refuse_work};
    weald_edit edits[] = {dab(WEALD_EDIT_SOW, "oak", 1), dab(WEALD_EDIT_THIN, "oak", NAN)};
    weald_forest_options options = {1, WEALD_SAMPLER_NAIVE, edits, .edit_count = 1};
    assert_null(weald_forest_create(wood.maps, wood.table, &options, &idle, &error));
    weald_forest *revised =
        weald_forest_revise(wood.forest, wood.maps, wood.table, &options, &idle, &error);
    assert_succeeds(revised, error);
    weald_forest_free(revised);
    options.edit_count = 2;
    assert_null(weald_forest_revise(wood.forest, wood.maps, wood.table, &options, &idle, &error));
    assert_contains(error.message, "hand edit 2: its strength");
    woodland_free(&wood);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_planted_tree_displaces_just_those_that_it_overlaps),
        cmocka_unit_test(removing_a_tree_changes_no_other_whoever_put_it_there),
        cmocka_unit_test(a_road_is_cleared_of_all_but_what_is_planted_afterwards),
        cmocka_unit_test(thinning_takes_its_share_of_one_species_however_often_it_passes),
        cmocka_unit_test(sowing_fills_a_closed_stand_with_the_species_and_the_estimate_follows),
        cmocka_unit_test(any_edits_keep_plants_apart_and_a_region_a_cut_of_the_whole),
        cmocka_unit_test(a_revised_forest_is_the_fresh_one_and_differs_only_where_it_says_it_may),
        cmocka_unit_test(any_change_of_the_table_is_foreseen_and_most_leave_some_ground_alone),
        cmocka_unit_test(a_new_species_of_any_size_moves_only_the_trees_around_its_own),
        cmocka_unit_test(a_click_may_change_only_the_ground_around_it),
        cmocka_unit_test(a_hand_edit_throws_no_dart_again_and_a_wrong_one_is_named),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
