#include "support/check.h"

#include "core/random.h"
#include "forest/woodland.h"
#include "support/files.h"

/* On 101 cells of 10 m, the cell centres run from 0 to 100 m high. */
static float ramp(double x, double y) {
    (void)y;
    return (float)((x - 5) / 10);
}

/* The tangent of its slope is x / 1000. */
static float parabola(double x, double y) {
    (void)y;
    return (float)(x * x / 2000);
}

static void sow_with(woodland *wood, const char *columns, const char *cells) {
    woodland_sow(wood, weald_path_format("name,radius,%s\nfir,3,%s\n", columns, cells).text,
                 WEALD_SAMPLER_EXACT, 1);
}

static float survival_at(const woodland *wood, double x) {
    return weald_forest_survival(wood->forest, 0, x, 15);
}

TEST(each_form_of_criterion_gives_its_survival) {
    static const struct {
        const char *criterion;
        float height, survival;
    } cases[] = {
        {"", 50, 1},
        {"5..30", 4, 0},
        {"5..30", 5, 1},
        {"5..30", 30, 1},
        {"5..30", 31, 0},
        {"..30", 0, 1},
        {"80..", 79, 0},
        {"80..", 100, 1},
        {"0..5..25..35", 1, 0.2F},
        {"0..5..25..35", 15, 1},
        {"0..5..25..35", 32, 0.3F},
        {"20%..80%", 19, 0},
        {"20%..80%", 21, 1},
        {"20%..80%", 81, 0},
        {"10..30%..100%..100%", 15, 0.25F},
        {"fmax 0.6", 59, 0},
        {"fmax 0.6", 70, 0.7F},
        {"fmin 0.2", 15, 0.85F},
        {"fmin 0.2", 21, 0},
    };
    woodland wood = woodland_make(101, 3, 10, ramp, -INFINITY);
    for (int i = 0; i < WEALD_COUNT(cases); i++) {
        sow_with(&wood, "elevation", cases[i].criterion);
        float survival = survival_at(&wood, 5 + 10 * cases[i].height);
        check_that(fabsf(survival - cases[i].survival) < 1e-5F, "%s at %g m gives %g",
                   cases[i].criterion, cases[i].height, survival);
    }
    woodland_free(&wood);
}

TEST(the_equations_scale_slope_by_its_tangent) {
    woodland wood = woodland_make(1000, 30, 1, parabola, -INFINITY);
    sow_with(&wood, "slope", "fmin 0.6");
    assert_near(survival_at(&wood, 500), 0.5, 0.003);
    assert_near(survival_at(&wood, 610), 0, 0);
    woodland_free(&wood);
}

TEST(a_constant_map_suits_every_relative_criterion) {
    const char *criteria[] = {"fmax 0.6", "fmin 0.2", "20%..80%", "10%..20%..30%..40%"};
    woodland wood = woodland_make(2, 2, 20, woodland_level, -INFINITY);
    for (int i = 0; i < WEALD_COUNT(criteria); i++) {
        sow_with(&wood, "elevation,slope",
                 weald_path_format("%s,%s", criteria[i], criteria[i]).text);
        assert_near(survival_at(&wood, 17), 1, 0);
    }
    woodland_free(&wood);
}

TEST(survival_is_density_times_the_least_criterion_which_is_named) {
    woodland wood = woodland_make(101, 3, 10, ramp, 9.5);
    sow_with(&wood, "density,elevation,shore", "0.5,0..40..100..100,0..0..300..500");
    const weald_habitats *habitats = weald_forest_habitats(wood.forest);
    static const struct {
        double x, survival;
        const char *limited_by;
    } places[] = {{50, 0, "water"}, {205, 0.25, "elevation"}, {545, 0.125, "shore"}};
    for (int i = 0; i < WEALD_COUNT(places); i++) {
        weald_explanation verdict = weald_habitats_explain(habitats, 0, places[i].x, 15);
        assert_near(verdict.survival, places[i].survival, 1e-5);
        assert_near(survival_at(&wood, places[i].x), places[i].survival, 1e-5);
        assert_string_equal(verdict.limited_by, places[i].limited_by);
    }
    woodland_free(&wood);
}

TEST(stands_and_glades_take_their_share_in_coherent_patches) {
    static const char *const tables[][2] = {{"patch,cover", "200,0.3"}, {"glade", "..30%"}};
    woodland wood = woodland_make(2, 2, 1000, woodland_level, -INFINITY);
    for (int i = 0; i < WEALD_COUNT(tables); i++) {
        sow_with(&wood, tables[i][0], tables[i][1]);
        const int places = 10000;
        double share = 0;
        double change = 0;
        for (int place = 0; place < places; place++) {
            double x = 2000 * weald_random(place, 0);
            double y = 2000 * weald_random(place, 1);
            float here = weald_forest_survival(wood.forest, 0, x, y);
            share += (double)here / places;
            change +=
                (double)fabsf(here - weald_forest_survival(wood.forest, 0, x + 6, y)) / places;
        }
        assert_near(share, 0.3, 0.02);
        assert_near(change, 0.04, 0.035); /* Salt and pepper would give 0.42. */
    }
    woodland_free(&wood);
}

TEST(ground_is_ruled_out_only_where_survival_is_0) {
    woodland wood = woodland_make(400, 400, 10, parabola, -INFINITY);
    sow_with(&wood, "patch,elevation", "60,20%..70%");
    int ruled_out = 0;
    for (int turn = 0; turn < 4000; turn++) {
        double x = 3970 * weald_random(turn, 0);
        double y = 3970 * weald_random(turn, 1);
        if (weald_may_live(weald_forest_habitats(wood.forest), 0,
                           (weald_region){x, y, x + 20, y + 20})) {
            continue;
        }
        ruled_out++;
        for (int place = 0; place < 25; place++) {
            div_t step = div(place, 5);
            assert_near(weald_forest_survival(wood.forest, 0, x + 5 * step.rem, y + 5 * step.quot),
                        0, 0);
        }
    }
    assert_in_range(ruled_out, 2000, 3000);
    woodland_free(&wood);
}

static float cone(double x, double y) {
    return (float)(100 - hypot(x - 100, y - 100) / 2);
}

TEST(aspect_runs_clockwise_from_north_and_may_wrap) {
    static const struct {
        const char *criterion;
        double bearing, survival;
    } cases[] = {{"315..45", 0, 1},
                 {"315..45", 40, 1},
                 {"315..45", 320, 1},
                 {"315..45", 50, 0},
                 {"315..45", 180, 0},
                 {"45..135", 90, 1},
                 {"45..135", 270, 0},
                 {"180..", 350, 1},
                 {"0..360", 123, 1},
                 {"300..20..40..80", 340, 0.5},
                 {"300..20..40..80", 70, 0.25}};
    woodland wood = woodland_make(100, 100, 2, cone, -INFINITY);
    for (int i = 0; i < WEALD_COUNT(cases); i++) {
        sow_with(&wood, "aspect", cases[i].criterion);
        double angle = cases[i].bearing * M_PI / 180;
        assert_near(
            weald_forest_survival(wood.forest, 0, 100 + 80 * sin(angle), 100 + 80 * cos(angle)),
            cases[i].survival, 0.01);
    }
    woodland_free(&wood);
    wood = woodland_make(3, 3, 10, woodland_level, -INFINITY);
    sow_with(&wood, "aspect", "90..100");
    assert_near(survival_at(&wood, 15), 1, 0);
    woodland_free(&wood);
}

TEST(a_mask_beside_the_table_is_stretched_north_up_and_read_again_once_saved) {
    const char *table = "name,radius,density,mask\nfir,3,0.5,mask.pgm\n";
    scratch_text("mask.pgm", "P2 2 2 255\n255 51\n0 0\n");
    woodland wood = woodland_make(40, 20, 10, woodland_level, -INFINITY);
    woodland_sow(&wood, table, WEALD_SAMPLER_EXACT, 1);
    assert_near(weald_forest_survival(wood.forest, 0, 50, 180), 0.5, 1e-6);
    assert_near(weald_forest_survival(wood.forest, 0, 350, 180), 0.1, 1e-6);
    assert_string_equal(weald_forest_explain(wood.forest, 0, 50, 20).limited_by, "mask");
    weald_plant_list plants = woodland_plants(&wood, (weald_region){0, 0, 400, 50}, 1);
    assert_int_equal(plants.count, 0);

    scratch_text("mask.pgm", "P2 2 2 255\n255 51\n255 255\n");
    woodland old = woodland_revise(
        &wood, table, &(weald_forest_options){.seed = 1, .sampler = WEALD_SAMPLER_EXACT});
    plants = woodland_plants(&wood, (weald_region){0, 0, 400, 50}, 1);
    assert_near(plants.count, 0.5 * 2e4 * 0.547 / (9 * M_PI), 35);
    free(plants.items);
    woodland_free(&old);

    weald_error error;
    remove(scratch_path("mask.pgm").text);
    weald_forest_options options = weald_forest_defaults();
    assert_null(weald_forest_revise(wood.forest, wood.maps, wood.table, &options,
                                    &(weald_context){.threads = 1}, &error));
    assert_contains(error.message, "row 2, column mask");
    assert_contains(error.message, "mask.pgm");
    woodland_free(&wood);
}

TEST(the_sea_is_ruled_out_for_a_species_that_asks_nothing) {
    woodland wood = woodland_make(101, 3, 10, ramp, 50);
    sow_with(&wood, "density", "1");
    const weald_habitats *habitats = weald_forest_habitats(wood.forest);
    assert_false(weald_may_live(habitats, 0, (weald_region){300, 0, 420, 30}));
    assert_true(weald_may_live(habitats, 0, (weald_region){300, 0, 506, 30}));
    woodland_free(&wood);
}

static float knolls(double x, double y) {
    return (float)(30 * sin(x / 67) * cos(y / 53) + 4 * sin(x / 19 + y / 23));
}

TEST(ground_that_faces_the_wrong_way_is_ruled_out_and_no_other) {
    const char *criteria[] = {"315..45", "90..180", "20..260"};
    woodland wood = woodland_make(60, 60, 10, knolls, -INFINITY);
    for (int i = 0; i < WEALD_COUNT(criteria); i++) {
        sow_with(&wood, "aspect", criteria[i]);
        int ruled_out = 0;
        for (int turn = 0; turn < 2000; turn++) {
            double x = 580 * weald_random(turn, 0);
            double y = 580 * weald_random(turn, 1);
            if (weald_may_live(weald_forest_habitats(wood.forest), 0,
                               (weald_region){x, y, x + 20, y + 20})) {
                continue;
            }
            ruled_out++;
            for (int place = 0; place < 121; place++) {
                div_t step = div(place, 11);
                assert_near(
                    weald_forest_survival(wood.forest, 0, x + 2 * step.rem, y + 2 * step.quot), 0,
                    0);
            }
        }
        assert_in_range(ruled_out, 200, 1600);
    }
    woodland_free(&wood);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_form_of_criterion_gives_its_survival),
        cmocka_unit_test(the_equations_scale_slope_by_its_tangent),
        cmocka_unit_test(a_constant_map_suits_every_relative_criterion),
        cmocka_unit_test(survival_is_density_times_the_least_criterion_which_is_named),
        cmocka_unit_test(stands_and_glades_take_their_share_in_coherent_patches),
        cmocka_unit_test(ground_is_ruled_out_only_where_survival_is_0),
        cmocka_unit_test(ground_that_faces_the_wrong_way_is_ruled_out_and_no_other),
        cmocka_unit_test(aspect_runs_clockwise_from_north_and_may_wrap),
        cmocka_unit_test(a_mask_beside_the_table_is_stretched_north_up_and_read_again_once_saved),
        cmocka_unit_test(the_sea_is_ruled_out_for_a_species_that_asks_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
