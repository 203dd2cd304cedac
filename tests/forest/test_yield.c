/* Growing forests against a forester's figures. */
#include "support/check.h"

#include "core/sort.h"
#include "forest/stands.h"
#include "support/files.h"

#include <stdio.h>

static const weald_region INSIDE = {20, 20, 280, 280};

static stand_figures pure_stand(woodland *land, const char *profile, double site_index, int age,
                                weald_sampler sampler) {
    weald_forest_options options = stand_of_age(age);
    options.sampler = sampler;
    weald_string table = weald_format("name,growth,site_index\ntree,%s,%g\n", profile, site_index);
    weald_plant_list plants = stand_plants(land, table.text, options);
    stand_figures figures = stand_measure(&plants, INSIDE, 7);
    free(plants.items);
    return figures;
}

static void assert_within_yield(stand_figures found, stand_figures table) {
    assert_near(found.top_height / table.top_height, 1, 0.1);
    assert_near(found.mean_dbh / table.mean_dbh, 1, 0.2);
    assert_near(found.stems / table.stems, 1, 0.25);
    assert_near(found.basal_area / table.basal_area, 1, 0.25);
}

/* Spruce of the first yield class at 100 years, by Albert et al. (2021). */
TEST(every_sampler_gives_the_stand_of_the_yield_table) {
    woodland land = woodland_make(30, 30, 10, woodland_level, -INFINITY);
    for (int sampler = 0; sampler <= WEALD_SAMPLER_EXACT; sampler++) {
        assert_within_yield(pure_stand(&land, "spruce", 35, 100, sampler),
                            (stand_figures){363, 50.3, 42, 35});
    }
    woodland_free(&land);
}

static stand_figures yield_row(const char *text, const char *species, int yield_class, int age) {
    weald_string start = weald_format("\n%s,%d,%d,", species, yield_class, age);
    const char *row = strstr(text, start.text);
    check_that(row, "the yield table lacks %s", start.text);
    double numbers[5]; /* Stems, mean height, top height, basal area and diameter. */
    char *next = (char *)row + strlen(start.text);
    for (int i = 0; i < 5; i++, next++) {
        numbers[i] = strtod(next, &next);
    }
    return (stand_figures){numbers[0], numbers[3], numbers[4], numbers[2]};
}

TEST(pure_stands_follow_the_yield_tables) {
    const char *const names[][2] = {{"spruce", "Picea abies"},
                                    {"beech", "Fagus sylvatica"},
                                    {"oak", "Quercus"},
                                    {"pine", "Pinus sylvestris"}};
    weald_bytes file = read_whole(shared_path("forests/yield/nwfva_2021.csv").text);
    woodland land = woodland_make(30, 30, 10, woodland_level, -INFINITY);
    for (int i = 0; i < WEALD_COUNT(names) * 3; i++) {
        const char *const *name = names[i / 3];
        double site_index = yield_row((char *)file.data, name[1], i % 3 + 1, 100).top_height;
        for (int age = 60; age <= 100; age += 40) {
            stand_figures table = yield_row((char *)file.data, name[1], i % 3 + 1, age);
            stand_figures found = pure_stand(&land, name[0], site_index, age, WEALD_SAMPLER_EXACT);
            print_message("%s %d at %d, over the table's: height %.2f, diameter %.2f, stems %.2f, "
                          "basal area %.2f\n",
                          name[0], i % 3 + 1, age, found.top_height / table.top_height,
                          found.mean_dbh / table.mean_dbh, found.stems / table.stems,
                          found.basal_area / table.basal_area);
            assert_within_yield(found, table);
        }
    }
    woodland_free(&land);
    free(file.data);
}

/* ---- A natural forest, hectare by hectare ---- */

static bool is_stem(const weald_plant *plant) {
    return plant->state == WEALD_PLANT_ALIVE && plant->dbh >= 10;
}

static double cover_of(const weald_plant_list *plants, weald_region plot) {
    int covered = 0;
    for (int i = 0; i < 25 * 25; i++) {
        int row = i / 25;
        double x = plot.x0 + 2 + 4 * (i % 25), y = plot.y0 + 2 + 4 * row;
        size_t tree = 0;
        while (tree < plants->count &&
               (plants->items[tree].state != WEALD_PLANT_ALIVE ||
                pow(plants->items[tree].x - x, 2) + pow(plants->items[tree].y - y, 2) >
                    pow(plants->items[tree].crown_radius, 2))) {
            tree++;
        }
        covered += tree < plants->count;
    }
    return covered / 625.0;
}

static double nearest_stem(const weald_plant_list *plants, const weald_plant *own) {
    double least = INFINITY;
    for (const weald_plant *other = plants->items; other < plants->items + plants->count; other++) {
        if (other != own && is_stem(other)) {
            least = fmin(least, pow(other->x - own->x, 2) + pow(other->y - own->y, 2));
        }
    }
    return sqrt(least);
}

enum { STEMS, BASAL_AREA, COVER, SLENDERNESS, SPREAD, DEAD, MEASURES, PLOTS = 48, CLASSES = 8 };

static void measure_plot(const weald_plant_list *plants, weald_region plot, double *found,
                         int *classes) {
    static double slenderness[4000];
    int stems = 0, snags = 0;
    double sum = 0, squares = 0;
    for (const weald_plant *plant = plants->items; plant < plants->items + plants->count; plant++) {
        if (stand_holds(plot, plant) && is_stem(plant)) {
            double distance = nearest_stem(plants, plant);
            sum += distance;
            squares += distance * distance;
            slenderness[stems++] = 100 * plant->height / plant->dbh;
            classes[weald_min((int)plant->dbh / 10, CLASSES)]++;
        }
        snags += stand_holds(plot, plant) && plant->state == WEALD_PLANT_SNAG && plant->dbh >= 10;
    }
    found[STEMS] = stems;
    found[BASAL_AREA] = stand_measure(plants, plot, 10).basal_area;
    found[COVER] = cover_of(plants, plot);
    found[SLENDERNESS] = stems ? weald_median(slenderness, stems) : 0;
    found[SPREAD] = sqrt(squares * stems / (sum * sum) - 1);
    found[DEAD] = (double)snags / (snags + stems);
}

/* A hectare is wooded if the canopy's species have ground all over it. */
static bool is_wooded(const woodland *land, weald_region plot) {
    for (int i = 0; i < 25; i++) {
        int row = i / 5;
        float sum = 0;
        for (int species = 0; species < land->table->count; species++) {
            sum += land->table->species[species].layer
                       ? 0
                       : weald_forest_survival(land->forest, species, plot.x0 + 10 + 20 * (i % 5),
                                               plot.y0 + 10 + 20 * row);
        }
        if (sum < 0.5F) {
            return false;
        }
    }
    return true;
}

static void survey(const woodland *land, double measures[MEASURES][PLOTS], int *classes) {
    weald_region whole = weald_grid_region(weald_terrain_heights(land->terrain));
    for (int plots = 0, draw = 0; plots < PLOTS; draw++) {
        check_that(draw < 100 * PLOTS, "too few hectares are wooded");
        double x = (whole.x1 - 100) * fmod(draw * 0.7548776662, 1),
               y = (whole.y1 - 100) * fmod(draw * 0.5698402910, 1);
        weald_region plot = {x, y, x + 100, y + 100};
        if (is_wooded(land, plot)) {
            weald_plant_list plants =
                woodland_plants(land, (weald_region){x - 15, y - 15, x + 115, y + 115}, 1);
            double found[MEASURES];
            measure_plot(&plants, plot, found, classes);
            for (int i = 0; i < MEASURES; i++) {
                measures[i][plots] = found[i];
            }
            plots++;
            free(plants.items);
        }
    }
}

TEST(the_temperate_forest_has_the_structure_of_real_ones) {
    const struct {
        const char *name;
        double least, greatest;
    } usual[MEASURES] = {{"stems", 250, 900},
                         {"basal area", 22, 50},
                         {"cover", 0.8, 1},
                         {"height over diameter", 60, 100},
                         {"spread of neighbours", 0.28, 0.6},
                         {"share dead", 0.02, 0.12}};
    weald_error error;
    weald_context context = weald_context_defaults();
    weald_terrain_options terrain = weald_terrain_defaults();
    terrain.crop = (weald_region){6000, 6000, 14000, 14000};
    weald_maps_options maps = weald_maps_defaults();
    woodland land = {.terrain =
                         weald_terrain_load(shared_path("terrains/sierra_nevada_30m.tif").text,
                                            &terrain, &context, &error)};
    assert_succeeds(land.terrain &&
                        (land.maps = weald_maps_compute(land.terrain, &maps, &context, &error)),
                    error);
    weald_forest_options options = stand_in_year(0);
    woodland_revise(&land, "temperate", &options);
    double measures[MEASURES][PLOTS];
    int classes[CLASSES + 1] = {0};
    survey(&land, measures, classes);
    int fewest = PLOTS;
    for (int i = 0; i < MEASURES; i++) {
        int within = 0;
        for (int plot = 0; plot < PLOTS; plot++) {
            within += measures[i][plot] >= usual[i].least && measures[i][plot] <= usual[i].greatest;
        }
        print_message("%s: median %.3g; %d of %d hectares are in range\n", usual[i].name,
                      weald_median(measures[i], PLOTS), within, PLOTS);
        fewest = weald_min(fewest, within);
    }
    assert_true(fewest > PLOTS * 3 / 4);
    for (int i = 1; i + 1 < CLASSES; i++) {
        assert_true(classes[i] > classes[i + 1]);
    }
    woodland_free(&land);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_sampler_gives_the_stand_of_the_yield_table),
        cmocka_unit_test(pure_stands_follow_the_yield_tables),
        cmocka_unit_test(the_temperate_forest_has_the_structure_of_real_ones),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
