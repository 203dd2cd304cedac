#include "support/check.h"

#include "forest/absence.h"
#include "forest/density.h"
#include "forest/woodland.h"
#include "project/limit_text.h"
#include "species/builtin_layers.h"
#include "species/grid_layer.h"

enum { COLUMNS = 8, ROWS = 4, CELL = 50 }; /* Of the rain; the terrain has cells of 5 m. */

static const weald_context ONE_THREAD = {.threads = 1};

/* Between the outer cells' centres, it rains 2 mm for each metre east. */
typedef struct {
    float values[ROWS][COLUMNS];
    weald_grid grid;
    weald_layer layer;
    weald_layer_list layers;
    woodland wood;
} rainy_plain;

static void make_plain(rainy_plain *self) {
    for (int cell = 0; cell < ROWS * COLUMNS; cell++) {
        self->values[cell / COLUMNS][cell % COLUMNS] = 2 * CELL * ((float)(cell % COLUMNS) + 0.5F);
    }
    self->grid = (weald_grid){COLUMNS, ROWS, CELL, CELL, self->values[0]};
    self->layers = weald_builtin_layers();
    self->wood = woodland_make(80, 40, 5, woodland_level, -INFINITY);
}

static bool sow(rainy_plain *self, const char *table, weald_error *error) {
    woodland *wood = &self->wood;
    weald_forest_options options = weald_forest_defaults();
    self->layer = weald_grid_layer("rain", "mm", &self->grid);
    assert_succeeds(weald_layers_add(&self->layers, &self->layer, error), *error);
    wood->table = weald_table_parse_with(&self->layers, table, "rain.csv", &ONE_THREAD, error);
    wood->forest = wood->table
                       ? weald_forest_create(wood->maps, wood->table, &options, &ONE_THREAD, error)
                       : NULL;
    return wood->forest;
}

static void assert_grows_between(const woodland *wood, double west, double east) {
    weald_plant_list plants = woodland_plants(wood, EVERYWHERE, 2);
    double least = INFINITY, greatest = -INFINITY;
    for (size_t i = 0; i < plants.count; i++) {
        least = fmin(least, plants.items[i].x);
        greatest = fmax(greatest, plants.items[i].x);
    }
    assert_near(least, west + 1, 1.001);
    assert_near(greatest, east - 1, 1.001);
    free(plants.items);
}

TEST(a_column_of_its_name_decides_where_a_species_grows) {
    /* With others before it, it is past the layers whose values a site keeps. */
    static const int others[] = {0, WEALD_SITE_LAYERS, 50};
    for (int i = 0; i < WEALD_COUNT(others); i++) {
        rainy_plain plain;
        weald_error error;
        make_plain(&plain);
        weald_layer unused[WEALD_LAYER_LIMIT];
        char names[WEALD_LAYER_LIMIT][16];
        for (int other = 0; other < others[i]; other++) {
            snprintf(names[other], sizeof names[other], "band%02d", other);
            unused[other] = weald_grid_layer(names[other], "", &plain.grid);
            assert_succeeds(weald_layers_add(&plain.layers, &unused[other], &error), error);
        }
        assert_succeeds(sow(&plain, "name,radius,Rain (mm)\nfir,1,300..500 mm\n", &error), error);
        assert_grows_between(&plain.wood, 150, 250);
        woodland_free(&plain.wood);
    }
}

TEST(percentiles_are_those_of_its_cells) {
    rainy_plain plain;
    weald_error error;
    make_plain(&plain);
    assert_succeeds(sow(&plain, "name,radius,rain\nfir,1,20%..50%\n", &error), error);
    assert_grows_between(&plain.wood, 75, 200);
    woodland_free(&plain.wood);
}

TEST(densities_and_explanations_follow_it) {
    rainy_plain plain;
    weald_error error;
    make_plain(&plain);
    plain.values[0][COLUMNS - 1] = NAN;
    assert_succeeds(
        sow(&plain, "name,radius,rain\nfir,1,200..400..900..900\nyew,1,900..\n", &error), error);
    const weald_forest *forest = plain.wood.forest;
    weald_grid density;
    assert_succeeds(weald_forest_density(forest, 0, &density, &ONE_THREAD, &error), error);
    assert_near(*weald_grid_at(&density, 30, 20), (2 * 152.5 - 200) / 200, 1e-6);
    weald_grid_free(&density);

    weald_probe *probe = weald_explain(forest, NULL, 125, 100, &error);
    assert_succeeds(probe, error);
    const weald_map_value *rain = weald_probe_value(probe, WEALD_MAP_COUNT + 2);
    assert_string_equal(rain->name, "rain");
    assert_near(rain->value, 250, 1e-3);
    assert_string_equal(weald_probe_survival(probe, 0)->reason,
                        "rain, which is 250 mm; it thins out below 400 mm and ends at 200 mm");
    weald_probe_free(probe);
    assert_string_equal(weald_limit_text(weald_forest_explain(forest, 0, 390, 190)).text,
                        "rain; it has no value here");
    assert_contains(weald_why_absent(forest, 1, EVERYWHERE).text,
                    "rain rules out all the land, and on this terrain runs from 50 mm to 750 mm");
    woodland_free(&plain.wood);
}

TEST(a_wrong_unit_extent_or_value_is_refused) {
    static const char *const causes[] = {"rain is in mm", "covers 80 × 200 m", "infinite value"};
    for (int i = 0; i < WEALD_COUNT(causes); i++) {
        rainy_plain plain;
        weald_error error;
        make_plain(&plain);
        plain.grid.dx = i == 1 ? 10 : CELL;
        plain.values[1][1] = i == 2 ? INFINITY : 0;
        weald_string table = weald_format("name,radius,rain (%s)\nfir,1,3..\n", i ? "mm" : "m");
        assert_false(sow(&plain, table.text, &error));
        assert_contains(error.message, causes[i]);
        woodland_free(&plain.wood);
    }
}

TEST(a_name_that_could_be_misread_is_refused) {
    static const char *const names[] = {"slope", "height_m", "patch", "drainage",
                                        "water", "",         "2nd",   "a b"};
    weald_grid grid = {1, 1, 1, 1, (float[]){0}};
    for (int i = 0; i < WEALD_COUNT(names); i++) {
        weald_layer_list layers = weald_builtin_layers();
        weald_layer layer = weald_grid_layer(names[i], "", &grid);
        weald_error error;
        assert_false(weald_layers_add(&layers, &layer, &error));
        assert_contains(error.message, weald_format("'%s'", names[i]).text);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_column_of_its_name_decides_where_a_species_grows),
        cmocka_unit_test(percentiles_are_those_of_its_cells),
        cmocka_unit_test(densities_and_explanations_follow_it),
        cmocka_unit_test(a_wrong_unit_extent_or_value_is_refused),
        cmocka_unit_test(a_name_that_could_be_misread_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
