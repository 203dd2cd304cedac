#include "support/check.h"

#include "core/noise.h"
#include "core/random.h"
#include "support/files.h"
#include "terrain/lands.h"

static weald_terrain *adopt(weald_grid *grid) {
    weald_error error;
    weald_terrain *terrain = weald_terrain_from_grid(grid, &error);
    weald_grid_free(grid);
    assert_succeeds(terrain, error);
    return terrain;
}

weald_terrain *land_of_formula(int columns, int rows, double dx, double dy, land_formula *height) {
    weald_error error;
    weald_grid grid;
    assert_succeeds(weald_grid_create(&grid, &(weald_grid){columns, rows, dx, dy, NULL}, &error),
                    error);
    for (int row = 0; row < rows; row++) {
        for (int column = 0; column < columns; column++) {
            *weald_grid_at(&grid, column, row) =
                (float)height((column + 0.5) * dx, (rows - row - 0.5) * dy);
        }
    }
    return adopt(&grid);
}

weald_terrain *land_of_seed(uint64_t seed) {
    weald_grid shape = {1 + (int)(weald_hash(seed, 1) % 48), 1 + (int)(weald_hash(seed, 2) % 48),
                        weald_random_between(seed, 3, 2, 12), weald_random_between(seed, 4, 2, 12),
                        NULL};
    weald_error error;
    weald_grid grid;
    assert_succeeds(weald_grid_create(&grid, &shape, &error), error);
    for (int row = 0; row < grid.rows; row++) {
        for (int column = 0; column < grid.columns; column++) {
            float height = 20 * weald_fractal_noise(seed, column / 11.3, row / 11.3, 3);
            bool hole =
                seed % 3 == 0 && row + column > 0 && weald_hash_cell(seed, column, row) % 40 == 0;
            *weald_grid_at(&grid, column, row) = hole       ? NAN
                                                 : seed % 2 ? roundf(height / 3) * 3
                                                            : height;
        }
    }
    return adopt(&grid);
}

static void keep_note(void *user, const char *text) {
    land_notes *notes = user;
    size_t used = strlen(notes->text);
    snprintf(notes->text + used, sizeof notes->text - used, "%s\n", text);
}

weald_terrain *land_try_file(const char *path, weald_terrain_options options, land_notes *notes,
                             weald_error *error) {
    weald_context context = {.threads = 1, .note = notes ? keep_note : NULL, .user = notes};
    return weald_terrain_load(path, &options, &context, error);
}

weald_terrain *land_of_file(const char *path, weald_terrain_options options, land_notes *notes) {
    weald_error error;
    weald_terrain *terrain = land_try_file(path, options, notes, &error);
    assert_succeeds(terrain, error);
    return terrain;
}

weald_terrain *land_of_shared(const char *name) {
    if (!WEALD_GDAL && (weald_has_extension(name, ".tif") || weald_has_extension(name, ".asc"))) {
        skip();
    }
    return land_of_file(shared_path(name).text, weald_terrain_defaults(), NULL);
}

void land_assert_refused(const char *path, const char *cause) {
    weald_terrain_options options = weald_terrain_defaults();
    weald_context context = {.threads = 1};
    weald_error error;
    check_that(!weald_terrain_load(path, &options, &context, &error), "%s was accepted", path);
    assert_contains(error.message, path);
    assert_contains(error.message, cause);
}

weald_maps *land_maps_with(weald_terrain *terrain, weald_maps_options options, int threads) {
    weald_context context = {.threads = threads};
    weald_error error;
    weald_maps *maps = weald_maps_compute(terrain, &options, &context, &error);
    assert_succeeds(maps, error);
    return maps;
}

weald_maps *land_maps(weald_terrain *terrain) {
    return land_maps_with(terrain, weald_maps_defaults(), 1);
}

void land_maps_free(weald_maps *maps) {
    weald_terrain *terrain = (weald_terrain *)maps->terrain;
    weald_maps_free(maps);
    weald_terrain_free(terrain);
}
