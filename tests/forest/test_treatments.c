/* Felling, burning, selecting and replanting. */
#include "support/check.h"

#include "forest/stands.h"

static const char TABLE[] = "name,growth,density\nbeech,beech,1\nspruce,spruce,0\n";
enum { BEECH, SPRUCE };

static const weald_point CENTRE = {70, 70};
static const weald_area CIRCLE = {&CENTRE, 1, 40};

static bool is_in_circle(const weald_plant *plant) {
    return hypot(plant->x - CENTRE.x, plant->y - CENTRE.y) < CIRCLE.radius;
}

static weald_plant_list treated(const weald_treatment *treatment, double year) {
    woodland land = woodland_make(14, 14, 10, woodland_level, -INFINITY);
    weald_forest_options options = stand_in_year(year);
    options.treatments = treatment;
    options.treatment_count = treatment != NULL;
    weald_plant_list plants = stand_plants(&land, TABLE, options);
    woodland_free(&land);
    return plants;
}

TEST(a_treatment_changes_nothing_before_its_year_or_beyond_its_area) {
    for (int kind = 0; kind <= WEALD_TREATMENT_REPLANT; kind++) {
        weald_treatment treatment = {kind, 20, CIRCLE, 0.5F, 3, "spruce"};
        for (int year = 19; year < 200; year += 60) {
            weald_plant_list plain = treated(NULL, year), changed = treated(&treatment, year);
            for (int side = 0; side < 2; side++) {
                const weald_plant_list *own = side ? &plain : &changed,
                                       *other = side ? &changed : &plain;
                for (size_t i = 0; i < own->count; i++) {
                    if (year < 20 || !is_in_circle(&own->items[i])) {
                        stand_assert_same(&own->items[i], stand_find(other, own->items[i].id));
                    }
                }
            }
            free(plain.items);
            free(changed.items);
        }
    }
}

/* The share of the living trunks in the circle that a treatment puts in that state. */
static double share_left_as(weald_treatment treatment, weald_plant_state state, bool is_charred) {
    weald_plant_list before = treated(NULL, treatment.year),
                     after = treated(&treatment, treatment.year);
    double living = 0, left = 0;
    for (const weald_plant *tree = before.items; tree < before.items + before.count; tree++) {
        if (tree->state == WEALD_PLANT_ALIVE && tree->dbh >= 5 && is_in_circle(tree)) {
            const weald_plant *then = stand_find(&after, tree->id);
            living++;
            left += then && then->state == state && then->is_charred == is_charred &&
                    then->dbh == tree->dbh;
        }
    }
    free(before.items);
    free(after.items);
    return left / living;
}

TEST(felling_leaves_stumps_and_fire_charred_snags) {
    assert_near(share_left_as((weald_treatment){WEALD_TREATMENT_FELL, 20, .area = CIRCLE},
                              WEALD_PLANT_STUMP, false),
                1, 0);
    assert_near(share_left_as((weald_treatment){WEALD_TREATMENT_BURN, 20, .area = CIRCLE},
                              WEALD_PLANT_SNAG, true),
                1, 0);
    assert_near(share_left_as((weald_treatment){WEALD_TREATMENT_SELECT, 20, CIRCLE, .share = 0.3F},
                              WEALD_PLANT_STUMP, false),
                0.3, 0.08);
}

TEST(felled_ground_seeds_itself_again) {
    weald_plant_list plants =
        treated(&(weald_treatment){WEALD_TREATMENT_FELL, -10, .area = CIRCLE}, 15);
    int seedlings = 0;
    for (const weald_plant *tree = plants.items; tree < plants.items + plants.count; tree++) {
        if (is_in_circle(tree) && tree->state == WEALD_PLANT_ALIVE) {
            assert_in_range((int)tree->age, 22, 24);
            seedlings++;
        }
    }
    assert_true(seedlings > 900);
    free(plants.items);
}

TEST(replanting_fills_a_polygon_with_rows_and_spares_its_hole) {
    const weald_point rings[] = {{20, 20}, {120, 20}, {120, 80}, {20, 80}, {20, 20},
                                 {40, 40}, {60, 40},  {60, 60},  {40, 60}};
    weald_treatment treatment = {
        WEALD_TREATMENT_REPLANT, 5, {rings, 9, 0}, .spacing = 2, .species = "Spruce"};
    weald_plant_list plants = treated(&treatment, 5);
    assert_int_equal(woodland_count(&plants, SPRUCE), 50 * 30 - 10 * 10);
    for (const weald_plant *tree = plants.items; tree < plants.items + plants.count; tree++) {
        bool is_inside = stand_holds((weald_region){20, 20, 120, 80}, tree) &&
                         !stand_holds((weald_region){40, 40, 60, 60}, tree);
        assert_true(tree->state != WEALD_PLANT_ALIVE || is_inside == (tree->species == SPRUCE));
        assert_true(tree->species != SPRUCE || (fmod(tree->x, 2) == 1 && fmod(tree->y, 2) == 1));
    }
    free(plants.items);
    /* The yield tables give spruce about 450 stems at 100 years on this site index. */
    plants = treated(&treatment, 105);
    assert_near(stand_measure(&plants, (weald_region){60, 20, 120, 80}, 7).stems, 450, 90);
    free(plants.items);
}

static void keep_note(void *user, const char *text) {
    *(weald_string *)user = weald_format("%s", text);
}

/* The error that these options give, or else their last note. */
static weald_string complaint_of(weald_forest_options options, const char *table) {
    woodland land = woodland_make(14, 14, 10, woodland_level, -INFINITY);
    woodland_sow(&land, table, WEALD_SAMPLER_EXACT, 1);
    weald_string said = {""};
    weald_error error;
    weald_context context = {.threads = 1, .note = keep_note, .user = &said};
    weald_forest *forest = weald_forest_create(land.maps, land.table, &options, &context, &error);
    said = forest ? said : weald_format("error: %s", error.message);
    weald_forest_free(forest);
    woodland_free(&land);
    return said;
}

TEST(bad_years_and_areas_are_refused_and_idle_treatments_noted) {
    const weald_point line[] = {{0, 0}, {1, 1}, {5, 5}}, far = {900, 900}, nowhere = {NAN, 0};
    const struct {
        weald_treatment treatment;
        const char *said;
    } cases[] = {
        {{WEALD_TREATMENT_FELL, 501, .area = CIRCLE}, "error: dated edit 1: its year"},
        {{WEALD_TREATMENT_FELL, 1, .area = {line, 3, 0}}, "not on one line"},
        {{WEALD_TREATMENT_FELL, 1, .area = {NULL, 0, 0}}, "three or more corners"},
        {{WEALD_TREATMENT_FELL, 1, .area = {line, 1, -2}}, "a radius above 0"},
        {{WEALD_TREATMENT_FELL, 1, .area = {&nowhere, 1, 2}}, "nowhere near"},
        {{WEALD_TREATMENT_SELECT, 1, CIRCLE, .share = 30}, "from 0 to 1"},
        {{WEALD_TREATMENT_REPLANT, 1, CIRCLE, .spacing = 0.1F}, "from 1 to 100 metres"},
        {{WEALD_TREATMENT_REPLANT, 1, CIRCLE, .spacing = 2, .species = "elm"},
         "no growing species 'elm'"},
        {{WEALD_TREATMENT_BURN, 1, .area = {&far, 1, 2}},
         "the burning of year 1 is left out: it lies outside"},
    };
    weald_forest_options options = weald_forest_defaults();
    options.treatment_count = 1;
    for (int i = 0; i < WEALD_COUNT(cases); i++) {
        options.treatments = &cases[i].treatment;
        assert_contains(complaint_of(options, TABLE).text, cases[i].said);
    }
    assert_contains(complaint_of(options, "name,radius\noak,4\n").text,
                    "name profiles in its column growth");
    assert_contains(complaint_of(stand_in_year(-1), TABLE).text, "from 0 to 500");
    assert_contains(complaint_of(stand_in_year(NAN), TABLE).text, "from 0 to 500");
    options = stand_of_age(2.5);
    assert_contains(complaint_of(options, TABLE).text, "whole years");
}

TEST(forests_may_differ_only_where_time_or_a_treatment_does) {
    woodland land = woodland_make(40, 40, 10, woodland_level, -INFINITY);
    weald_forest_options options = stand_in_year(10);
    woodland_revise(&land, TABLE, &options);
    options.treatments = &(weald_treatment){WEALD_TREATMENT_FELL, 5, .area = CIRCLE};
    options.treatment_count = 1;
    woodland plain = woodland_revise(&land, TABLE, &options);
    const weald_region near = {60, 60, 80, 80}, far = {300, 300, 350, 350};
    assert_true(weald_forest_may_differ(plain.forest, land.forest, near));
    assert_false(weald_forest_may_differ(plain.forest, land.forest, far));
    options.year = 11;
    woodland felled = woodland_revise(&land, TABLE, &options);
    assert_true(weald_forest_may_differ(felled.forest, land.forest, far));
    woodland later = woodland_revise(
        &land, "name,growth,density,site_index\nbeech,beech,1,20\nspruce,spruce,0,\n", &options);
    assert_true(weald_forest_may_differ(later.forest, land.forest, far));
    woodland_free(&plain);
    woodland_free(&felled);
    woodland_free(&later);
    woodland_free(&land);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_treatment_changes_nothing_before_its_year_or_beyond_its_area),
        cmocka_unit_test(felling_leaves_stumps_and_fire_charred_snags),
        cmocka_unit_test(felled_ground_seeds_itself_again),
        cmocka_unit_test(replanting_fills_a_polygon_with_rows_and_spares_its_hole),
        cmocka_unit_test(bad_years_and_areas_are_refused_and_idle_treatments_noted),
        cmocka_unit_test(forests_may_differ_only_where_time_or_a_treatment_does),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
