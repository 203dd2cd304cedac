#include "support/check.h"

#include "forest/growth/life.h"
#include "forest/woodland.h"

static const char *const MIXED = "name,priority,growth,density,layer,radius\n"
                                 "oak,1,oak,0.4,,\n"
                                 "fir,2,fir,1,,\n"
                                 "fern,3,,0.1,floor,1.5\n";

enum { OAK, FIR, FERN, ALL = -1 };

static woodland grown(woodland wood, const char *table, const weald_treatment *treatment) {
    weald_forest_options options = weald_forest_defaults();
    options.with_dead = true;
    options.year = 12.5;
    options.treatments = treatment;
    options.treatment_count = treatment != NULL;
    woodland_revise(&wood, table, &options);
    return wood;
}

static woodland level_wood(int side) {
    return grown(woodland_make(side / 10, side / 10, 10, woodland_level, -INFINITY), MIXED, NULL);
}

static weald_stats *measured(const woodland *wood, weald_stats_options options, int threads) {
    weald_error error;
    weald_stats *stats =
        weald_forest_measure(wood->forest, &options, &(weald_context){.threads = threads}, &error);
    assert_succeeds(stats, error);
    return stats;
}

/* ---- The slow, obvious way ---- */

typedef bool shape(double x, double y);

typedef struct {
    weald_plant_list plants; /* Of the whole terrain, thickest first. */
    shape *holds;
    double hectares, min_dbh;
} plot;

static int thickest_first(const void *first, const void *second) {
    float a = fmaxf(((const weald_plant *)first)->dbh, -1);
    float b = fmaxf(((const weald_plant *)second)->dbh, -1);
    return (a < b) - (a > b);
}

static plot plot_of(const woodland *wood, shape *holds, double hectares, double min_dbh) {
    plot self = {woodland_plants(wood, EVERYWHERE, 1), holds, hectares, min_dbh};
    qsort(self.plants.items, self.plants.count, sizeof(weald_plant), thickest_first);
    return self;
}

static weald_stand_figures count_by_hand(const plot *self, int species, double top_stems) {
    weald_stand_figures sums = {0};
    double each = 1 / self->hectares, top_count = 0;
    for (size_t i = 0; i < self->plants.count; i++) {
        const weald_plant *plant = &self->plants.items[i];
        if (!self->holds(plant->x, plant->y) || (species != ALL && plant->species != species)) {
            continue;
        }
        bool is_alive = plant->state == WEALD_PLANT_ALIVE, is_thick = plant->dbh >= self->min_dbh;
        sums.plants += each * is_alive;
        sums.snags += each * (is_thick && plant->state == WEALD_PLANT_SNAG);
        sums.logs += each * (is_thick && plant->state == WEALD_PLANT_LOG);
        if (is_alive && is_thick) {
            double section = GLM_PI * pow(plant->dbh / 200.0, 2);
            sums.stems += each;
            sums.basal_area += each * section;
            sums.classes[(int)(plant->dbh / 10)].stems += each;
            sums.classes[(int)(plant->dbh / 10)].basal_area += each * section;
            if (sums.stems <= top_stems) {
                sums.top_height += plant->height;
                top_count++;
            }
        }
    }
    sums.top_height /= top_count;
    sums.mean_dbh = 200 * sqrt(sums.basal_area / sums.stems / GLM_PI);
    return sums;
}

/* Tries every crown on every point of a lattice over a square from the origin. */
static double cover_by_hand(const plot *self, int species, int side) {
    int inside = 0, covered = 0;
    for (int point = 0; point < side * side; point++) {
        int column = point % side, row = point / side;
        double x = column + 0.5, y = row + 0.5;
        if (!self->holds(x, y)) {
            continue;
        }
        bool is_covered = false;
        for (size_t i = 0; i < self->plants.count && !is_covered; i++) {
            const weald_plant *plant = &self->plants.items[i];
            double radius = plant->species == FERN ? plant->radius : plant->crown_radius;
            double east = plant->x - x, north = plant->y - y;
            is_covered = plant->state == WEALD_PLANT_ALIVE &&
                         (species == ALL || plant->species == species) &&
                         east * east + north * north < radius * radius;
        }
        inside++;
        covered += is_covered;
    }
    return (double)covered / inside;
}

static void assert_agree(const weald_stand_figures *found, weald_stand_figures expected) {
    check_that(expected.stems > 20 && expected.snags > 0 && expected.logs > 0, "too few to test");
    assert_near(found->plants, expected.plants, 1e-6);
    assert_near(found->stems, expected.stems, 1e-6);
    assert_near(found->snags, expected.snags, 1e-6);
    assert_near(found->logs, expected.logs, 1e-6);
    assert_near(found->basal_area, expected.basal_area, 1e-4);
    assert_near(found->mean_dbh, expected.mean_dbh, 1e-4);
    assert_near(found->top_height, expected.top_height, 0.1);
    for (int size = 0; size < WEALD_SIZE_CLASSES; size++) {
        assert_near(found->classes[size].stems, expected.classes[size].stems, 1e-6);
        assert_near(found->classes[size].basal_area, expected.classes[size].basal_area, 1e-4);
    }
}

static void assert_counts_agree(const weald_stats *stats, const plot *by_hand) {
    weald_stand_figures all = count_by_hand(by_hand, ALL, 100);
    assert_agree(&stats->all, all);
    for (int species = OAK; species <= FIR; species++) {
        double share = count_by_hand(by_hand, species, 100).basal_area / all.basal_area;
        assert_agree(&stats->species[species], count_by_hand(by_hand, species, 100 * share));
    }
}

/* ---- Tests ---- */

static bool in_wide_region(double x, double y) {
    return x >= 13.5 && x < 613.5 && y >= 20 && y < 570;
}

TEST(a_region_of_several_blocks_agrees_with_a_count_by_hand_on_any_number_of_threads) {
    woodland wood = level_wood(640);
    weald_stats_options options = {{13.5, 20, 613.5, 570}, .min_dbh = 12.5};
    weald_stats *stats = measured(&wood, options, 1), *threaded = measured(&wood, options, 5);
    assert_near(stats->hectares, 33, 1e-9);
    plot by_hand = plot_of(&wood, in_wide_region, 33, 12.5);
    assert_counts_agree(stats, &by_hand);
    assert_memory_equal(&stats->all, &threaded->all, sizeof stats->all);
    assert_memory_equal(stats->species, threaded->species, 3 * sizeof stats->all);
    for (size_t i = 0; i < by_hand.plants.count; i++) {
        const weald_plant *plant = &by_hand.plants.items[i];
        const weald_species *row = &wood.table->species[plant->species];
        assert_true(!row->growth ||
                    plant->crown_radius <= weald_widest_crown(&row->profile, row->site_index));
    }
    free(by_hand.plants.items);
    weald_stats_free(stats);
    weald_stats_free(threaded);
    woodland_free(&wood);
}

/* A triangle with a square hole, and a circle that overlaps its corner by a quarter. */
static bool in_triangle_or_circle(double x, double y) {
    bool is_in_hole = x > 70 && x < 90 && y > 70 && y < 90;
    return (x > 40 && y > 40 && x + y < 230 && !is_in_hole) || hypot(x - 40, y - 40) < 25;
}

TEST(areas_are_united_and_their_holes_left_out) {
    const weald_point rings[] = {{40, 40}, {190, 40}, {40, 190}, {40, 40},
                                 {70, 70}, {90, 70},  {90, 90},  {70, 90}};
    const weald_area areas[] = {{rings, 8, 0}, {rings, 1, 25}};
    woodland wood = level_wood(200);
    weald_stats *stats = measured(&wood, (weald_stats_options){EVERYWHERE, areas, 2, 7}, 2);
    assert_near(stats->hectares, (150 * 75 - 400 + 0.75 * GLM_PI * 625) / 1e4, 0.003);
    plot by_hand = plot_of(&wood, in_triangle_or_circle, stats->hectares, 7);
    assert_counts_agree(stats, &by_hand);
    assert_near(stats->all.cover, cover_by_hand(&by_hand, ALL, 200), 0.005);
    for (int species = OAK; species <= FERN; species++) {
        assert_near(stats->species[species].cover, cover_by_hand(&by_hand, species, 200), 0.005);
    }
    free(by_hand.plants.items);
    weald_stats_free(stats);
    woodland_free(&wood);
}

TEST(a_crown_covers_ground_outside_the_region_where_its_tree_stands) {
    woodland wood = level_wood(100);
    plot all = plot_of(&wood, NULL, 1, 7);
    const weald_plant *tree = all.plants.items;
    while (tree->state != WEALD_PLANT_ALIVE || tree->x > 80 || tree->y > 80) {
        tree++;
    }
    double reach = tree->crown_radius;
    weald_region beside = {tree->x + 0.8 * reach, tree->y, tree->x + 0.9 * reach, tree->y + 0.1};
    weald_stats *stats = measured(&wood, (weald_stats_options){beside, .min_dbh = 7}, 1);
    assert_near(stats->species[tree->species].cover, 1, 0);
    assert_near(stats->all.stems, 0, 0);
    assert_true(isnan(stats->all.top_height) && isnan(stats->all.mean_dbh));
    free(all.plants.items);
    weald_stats_free(stats);
    woodland_free(&wood);
}

/* The sample points of a large region are 4 m apart, as these rows are. */
TEST(planted_rows_do_not_fall_into_step_with_the_sample_points) {
    weald_treatment rows = {
        WEALD_TREATMENT_REPLANT, 6, {&(weald_point){0, 0}, 1, 1e4}, .spacing = 4, .species = "oak"};
    woodland wood = grown(woodland_make(100, 100, 20, woodland_level, -INFINITY),
                          "name,growth\noak,oak\n", &rows);
    weald_stats *whole = measured(&wood, weald_stats_defaults(), 2);
    weald_stats *fine = measured(&wood, (weald_stats_options){.region = {800, 800, 920, 920}}, 2);
    check_that(fine->all.cover > 0.02 && fine->all.cover < 0.8, "cover %g", fine->all.cover);
    assert_near(whole->all.cover / fine->all.cover, 1, 0.08);
    assert_true(whole->all.stumps > 100);
    weald_stats_free(whole);
    weald_stats_free(fine);
    woodland_free(&wood);
}

static float coast(double x, double y) {
    return y > 150 ? NAN : (float)(x - 50) / 10;
}

TEST(water_and_missing_cells_are_not_land) {
    woodland wood = grown(woodland_make(20, 20, 10, coast, 0), MIXED, NULL);
    weald_stats *stats = measured(&wood, weald_stats_defaults(), 1);
    assert_near(stats->hectares, 1.5 * 1.5, 0.005);
    weald_stats *sea = measured(&wood, (weald_stats_options){.region = {0, 0, 40, 100}}, 1);
    weald_stats *outside = measured(&wood, (weald_stats_options){.region = {300, 0, 400, 100}}, 1);
    assert_true(sea->hectares == 0 && isnan(sea->all.stems) && isnan(sea->all.cover));
    assert_true(outside->hectares == 0 && isnan(outside->all.stems));
    weald_stats_free(stats);
    weald_stats_free(sea);
    weald_stats_free(outside);
    woodland_free(&wood);
}

TEST(a_timeless_species_has_plants_and_cover_but_no_stems) {
    woodland wood = level_wood(100);
    weald_stats *stats = measured(&wood, weald_stats_defaults(), 1);
    weald_plant_list plants = woodland_plants(&wood, EVERYWHERE, 1);
    const weald_stand_figures *fern = &stats->species[FERN];
    assert_near(fern->plants, woodland_count(&plants, FERN), 1e-9);
    assert_true(fern->cover > 0 && isnan(fern->stems) && isnan(fern->basal_area));
    free(plants.items);
    weald_stats_free(stats);
    woodland_free(&wood);
}

TEST(wrong_options_are_refused) {
    const weald_area line = {(weald_point[]){{0, 0}, {1, 1}, {2, 2}}, 3, 0};
    const struct {
        weald_stats_options options;
        const char *message;
    } cases[] = {{{EVERYWHERE, .min_dbh = NAN}, "least diameter"},
                 {{EVERYWHERE, &line, 1, 7}, "area 1: a polygon needs"},
                 {{.region = {5, 0, 1, 9}}, "is no region"}};
    woodland wood = level_wood(100);
    for (int i = 0; i < WEALD_COUNT(cases); i++) {
        weald_error error;
        assert_null(weald_forest_measure(wood.forest, &cases[i].options,
                                         &(weald_context){.threads = 1}, &error));
        assert_contains(error.message, cases[i].message);
    }
    woodland_free(&wood);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(
            a_region_of_several_blocks_agrees_with_a_count_by_hand_on_any_number_of_threads),
        cmocka_unit_test(areas_are_united_and_their_holes_left_out),
        cmocka_unit_test(a_crown_covers_ground_outside_the_region_where_its_tree_stands),
        cmocka_unit_test(planted_rows_do_not_fall_into_step_with_the_sample_points),
        cmocka_unit_test(water_and_missing_cells_are_not_land),
        cmocka_unit_test(a_timeless_species_has_plants_and_cover_but_no_stems),
        cmocka_unit_test(wrong_options_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
