/* Scenes, explanations, arrays and maps, through weald.h alone. */
#include "support/check.h"

#include "support/files.h"

#include <stdio.h>

enum { COLUMNS = 40, ROWS = 20, CELL = 10, FIR = 0, OAK = 1, PALM = 2 };

static const weald_context QUIET = {.threads = 2};
static const weald_region WHOLE = {0, 0, 400, 200};

/* A ramp that is x / 10 metres high, with its south-west corner at 5000, 7000 on the map. Its
 * north-west cell is missing. */
static weald_path write_ramp(void) {
    weald_path path = scratch_path("ramp.asc");
    FILE *file = fopen(path.text, "w");
    assert_non_null(file);
    fprintf(file, "ncols %d\nnrows %d\nxllcorner 5000\nyllcorner 7000\ncellsize %d\n", COLUMNS,
            ROWS, CELL);
    fputs("NODATA_value -9999\n", file);
    for (int cell = 0; cell < COLUMNS * ROWS; cell++) {
        fprintf(file, "%g\n", cell == 0 ? -9999 : cell % COLUMNS + 0.5);
    }
    assert_int_equal(fclose(file), 0);
    return path;
}

static void set(weald_scene *scene, const char *name, const char *value) {
    weald_error error;
    assert_succeeds(weald_scene_set(scene, name, value, &error), error);
}

static void assert_setting(const weald_scene *scene, const char *name, const char *expected) {
    char value[WEALD_SETTING_SIZE];
    weald_error error;
    assert_succeeds(weald_scene_get(scene, name, value, sizeof value, &error), error);
    assert_string_equal(value, expected);
}

typedef struct {
    weald_scene *scene;
    weald_world *world;
} ramp;

static int open_ramp(void **state) {
    static ramp self;
    weald_error error;
    self.scene = weald_scene_create(&error);
    assert_succeeds(self.scene, error);
    set(self.scene, "file", write_ramp().text);
    set(self.scene, "species",
        scratch_text("ramp.csv",
                     "name,radius,elevation\nfir,3,10..20..50..50\noak,2,\npalm/x,2,900..\n")
            .text);
    set(self.scene, "river_area", "off");
    self.world = weald_scene_open(self.scene, &QUIET, &error);
    assert_succeeds(self.world, error);
    *state = &self;
    return 0;
}

static int close_ramp(void **state) {
    ramp *self = *state;
    weald_world_free(self->world);
    weald_scene_free(self->scene);
    return 0;
}

static const weald_world *world_of(void **state) {
    return ((const ramp *)*state)->world;
}

static weald_plant_array plant(const weald_world *world, weald_region region) {
    weald_plant_array array;
    weald_error error;
    assert_succeeds(weald_forest_plant_array(world->forest, region, &array, &QUIET, &error), error);
    return array;
}

TEST(a_wrong_setting_is_named_and_changes_nothing) {
    weald_error error;
    weald_scene *scene = weald_scene_create(&error);
    set(scene, "cell_size", "2.5");
    assert_false(weald_scene_set(scene, "cell_size", "-4", &error));
    assert_string_equal(error.message, "cell_size: expected a number above 0, not '-4'");
    assert_setting(scene, "cell_size", "2.5");
    assert_setting(scene, "crop", "");
    assert_false(weald_scene_set(scene, "sead", "4", &error));
    assert_contains(error.message, "did you mean 'seed'?");
    char cramped[3];
    assert_false(weald_scene_get(scene, "cell_size", cramped, sizeof cramped, &error));
    assert_int_equal(error.kind, WEALD_ERROR_LIMIT);
    assert_false(weald_scene_save(scene, scratch_path("table.csv").text, &error));
    set(scene, "species", "no_such_table");
    assert_null(weald_scene_open(scene, &QUIET, &error));
    assert_contains(error.message, "no_such_table");
    weald_scene_free(scene);
}

TEST(a_saved_scene_gives_the_same_settings_and_plants) {
    const ramp *self = *state;
    weald_error error;
    weald_path path = scratch_path("ramp.weald");
    assert_succeeds(weald_scene_save(self->scene, path.text, &error), error);
    weald_scene *again = weald_scene_load(path.text, &QUIET, &error);
    assert_succeeds(again, error);
    int index = 0;
    for (const char *name; (name = weald_scene_setting_name(index)); index++) {
        char value[WEALD_SETTING_SIZE];
        assert_succeeds(weald_scene_get(self->scene, name, value, sizeof value, &error), error);
        assert_setting(again, name, value);
        if (*value) {
            set(again, name, value);
        }
    }
    assert_true(index > 20);
    weald_world *world = weald_scene_open(again, &QUIET, &error);
    assert_succeeds(world, error);
    weald_plant_array first = plant(self->world, WHOLE), second = plant(world, WHOLE);
    assert_true(first.count > 1000 && first.count == second.count);
    for (size_t i = 0; i < first.count; i++) {
        assert_true(first.plants[i].id == second.plants[i].id);
    }
    weald_plant_array_free(&first);
    weald_plant_array_free(&second);
    weald_world_free(world);
    weald_scene_free(again);
}

TEST(a_terrain_tells_its_heights_and_its_place) {
    const weald_terrain *terrain = world_of(state)->terrain;
    weald_terrain_summary summary = weald_terrain_summarize(terrain);
    assert_true(summary.extent.x1 == WHOLE.x1 && summary.extent.y1 == WHOLE.y1);
    assert_true(summary.min_height == 0.5F && summary.max_height == 39.5F);
    assert_int_equal(summary.missing_cells, 1);
    assert_true(summary.is_georeferenced);
    assert_null(weald_terrain_system(terrain));
    double x, y;
    weald_terrain_to_map(terrain, 12, 34, &x, &y);
    assert_near(hypot(x - 5012, y - 7034), 0, 1e-9);
    weald_terrain_from_map(terrain, 5300, 7025, &x, &y);
    assert_near(hypot(x - 300, y - 25), 0, 1e-9);
}

TEST(survival_is_the_same_at_a_place_in_a_grid_and_explained) {
    const weald_forest *forest = world_of(state)->forest;
    static float grid[ROWS][COLUMNS];
    weald_error error;
    assert_succeeds(weald_forest_survival_grid(forest, FIR, grid[0], &QUIET, &error), error);
    assert_true(isnan(grid[0][0]));
    assert_near(grid[5][12], 0.25, 1e-6);
    assert_near(weald_forest_survival(forest, FIR, 125, 100), 0.25, 1e-6);
    assert_false(weald_forest_survival_grid(forest, 3, grid[0], &QUIET, &error));

    weald_probe *probe = weald_explain(forest, NULL, 125, 100, &error);
    assert_succeeds(probe, error);
    const weald_survival *fir = weald_probe_survival(probe, FIR);
    assert_near(fir->chance, 0.25, 1e-6);
    assert_string_equal(fir->limited_by, "elevation");
    assert_string_equal(fir->reason,
                        "elevation, which is 12.5 m; it thins out below 20 m and ends at 10 m");
    assert_null(weald_probe_survival(probe, OAK)->limited_by);
    assert_null(weald_probe_survival(probe, 3));
    assert_string_equal(weald_probe_value(probe, WEALD_MAP_ELEVATION)->text, "12.5 m");
    assert_string_equal(weald_probe_value(probe, WEALD_MAP_COUNT)->name, "aspect");
    assert_near(weald_probe_value(probe, WEALD_MAP_COUNT)->value, 270, 1e-3);
    assert_string_equal(weald_probe_value(probe, WEALD_MAP_COUNT + 1)->lack, "no water");
    assert_null(weald_probe_value(probe, WEALD_MAP_COUNT + 2));
    weald_probe_free(probe);
    assert_null(weald_explain(forest, NULL, 401, 100, &error));
    assert_null(weald_explain(forest, NULL, NAN, 100, &error));
    assert_contains(error.message, "outside the terrain");
}

static void keep_note(void *user, const char *text) {
    snprintf(user, WEALD_SETTING_SIZE, "%s", text);
}

TEST(arrays_shards_and_counts_agree_and_an_absence_is_explained) {
    const weald_world *world = world_of(state);
    size_t counts[3] = {7, 7, 7}, found[3] = {0};
    weald_error error;
    assert_succeeds(weald_forest_count(world->forest, WHOLE, counts, NULL, &QUIET, &error), error);
    for (int part = 0; part < 3; part++) {
        weald_plant_array array = plant(world, weald_forest_shard(world->forest, WHOLE, part, 3));
        for (size_t i = 0; i < array.count; i++) {
            found[array.plants[i].species]++;
        }
        weald_plant_array_free(&array);
    }
    assert_memory_equal(found, counts, sizeof counts);
    assert_true(counts[FIR] > 0 && counts[PALM] == 0);
    char note[WEALD_SETTING_SIZE] = "";
    weald_forest_note_absences(world->forest, NULL, WHOLE, counts,
                               &(weald_context){.note = keep_note, .user = note});
    assert_contains(note, "palm/x (row 4) has no trees: elevation rules out all the land");
}

static bool refuse_densities(void *user, const char *path, weald_error *error) {
    (void)user;
    *error = (weald_error){WEALD_ERROR_INPUT, "refused"};
    return !strstr(path, "density_");
}

static bool exists(const char *path) {
    FILE *file = fopen(path, "rb");
    return file && fclose(file) == 0;
}

TEST(maps_are_all_written_or_none_is) {
    const weald_forest *forest = world_of(state)->forest;
    weald_path folder = scratch_path("maps");
    weald_error error;
    weald_map_export_options options = weald_map_export_defaults();
    options.format = WEALD_MAP_FORMAT_PNG16;
    options.may_write = refuse_densities;
    assert_null(weald_export_maps(forest, folder.text, &options, &QUIET, &error));
    assert_string_equal(error.message, "refused");
    assert_false(exists(scratch_path("maps/elevation.png").text));

    options.may_write = NULL;
    assert_null(weald_export_maps(forest, "", &options, &QUIET, &error));
    weald_map_files *files = weald_export_maps(forest, folder.text, &options, &QUIET, &error);
    assert_succeeds(files, error);
    for (int i = 0; i < WEALD_MAP_COUNT + 3; i++) {
        assert_true(exists(weald_map_files_at(files, i)->path));
    }
    assert_null(weald_map_files_at(files, WEALD_MAP_COUNT + 3));
    assert_near(weald_map_files_at(files, WEALD_MAP_ELEVATION)->max, 39.5, 0);
    assert_string_equal(weald_map_files_at(files, WEALD_MAP_COUNT + PALM)->name, "density_palm_x");
    weald_map_files_free(files);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_wrong_setting_is_named_and_changes_nothing),
        cmocka_unit_test(a_saved_scene_gives_the_same_settings_and_plants),
        cmocka_unit_test(a_terrain_tells_its_heights_and_its_place),
        cmocka_unit_test(survival_is_the_same_at_a_place_in_a_grid_and_explained),
        cmocka_unit_test(arrays_shards_and_counts_agree_and_an_absence_is_explained),
        cmocka_unit_test(maps_are_all_written_or_none_is),
    };
    return cmocka_run_group_tests(tests, open_ramp, close_ramp);
}
