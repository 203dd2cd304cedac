/* A terrain's life, and its limits. */
#include "terrain/terrain.h"

#include "core/memory.h"

#include <string.h>

static const int64_t LONGEST_SIDE = 1 << 16; /* Cells. */
static const int64_t MOST_CELLS = 400000000;
static const double LEAST_CELL_SIZE = 0.001;  /* Metres. */
static const double GREATEST_CELL_SIZE = 1e5; /* Metres. */
static const float GREATEST_HEIGHT = 5e5F;    /* Metres, up or down. */

bool weald_terrain_check_size(int64_t columns, int64_t rows, weald_error *error) {
    if (columns < 1 || rows < 1) {
        return weald_fail(error, WEALD_ERROR_INPUT, "%jd × %jd cells: a terrain needs at least one",
                          (intmax_t)columns, (intmax_t)rows);
    }
    return (columns <= LONGEST_SIDE && rows <= LONGEST_SIDE && columns * rows <= MOST_CELLS) ||
           weald_fail(error, WEALD_ERROR_LIMIT,
                      "%jd × %jd cells is past the limit of %jd a side and %jd million in all; "
                      "take a part with --crop or coarser cells with --resample, which work on a "
                      "GeoTIFF of any size",
                      (intmax_t)columns, (intmax_t)rows, (intmax_t)LONGEST_SIDE,
                      (intmax_t)MOST_CELLS / 1000000);
}

static bool is_cell_size(double metres) {
    return metres >= LEAST_CELL_SIZE && metres <= GREATEST_CELL_SIZE;
}

bool weald_terrain_check(const weald_grid *heights, weald_error *error) {
    if (!is_cell_size(heights->dx) || !is_cell_size(heights->dy)) {
        return weald_fail(
            error, WEALD_ERROR_LIMIT,
            "cells of %g × %g m are outside the limits of %g to %g m; check their unit",
            heights->dx, heights->dy, LEAST_CELL_SIZE, GREATEST_CELL_SIZE);
    }
    bool any = false;
    for (size_t cell = 0; cell < weald_grid_cells(heights); cell++) {
        float height = heights->values[cell];
        any |= !isnan(height);
        if (fabsf(height) > GREATEST_HEIGHT) {
            return weald_fail(error, WEALD_ERROR_INPUT,
                              "column %zu, row %zu: %g m is not a height; if it marks missing "
                              "cells, declare it as the no-data value",
                              cell % heights->columns, cell / heights->columns, height);
        }
    }
    return any || weald_fail(error, WEALD_ERROR_INPUT,
                             "every cell is missing; check the no-data value or the transparency");
}

weald_terrain *weald_terrain_from_grid(const weald_grid *heights, weald_error *error) {
    if (!weald_terrain_check_size(heights->columns, heights->rows, error) ||
        !weald_terrain_check(heights, error)) {
        return NULL;
    }
    weald_terrain *terrain = weald_allocate(1, sizeof *terrain, error);
    if (!terrain || !weald_grid_create(&terrain->heights, heights, error)) {
        free(terrain);
        return NULL;
    }
    memcpy(terrain->heights.values, heights->values, weald_grid_cells(heights) * sizeof(float));
    return terrain;
}

const weald_grid *weald_terrain_heights(const weald_terrain *terrain) {
    return &terrain->heights;
}

double weald_terrain_north(const weald_terrain *terrain) {
    return terrain->north;
}

weald_georeference weald_terrain_place(const weald_terrain *terrain) {
    const weald_grid *grid = &terrain->heights;
    const weald_georeference local = {
        .transform = {0, grid->dx, 0, grid->rows * grid->dy, 0, -grid->dy}};
    return terrain->georeference.known ? terrain->georeference : local;
}

void weald_terrain_to_map(const weald_terrain *terrain, double x, double y, double *map_x,
                          double *map_y) {
    double map[2] = {x, y};
    if (terrain->georeference.known) {
        weald_georeference_apply(&terrain->georeference, x / terrain->heights.dx,
                                 terrain->heights.rows - y / terrain->heights.dy, map);
    }
    *map_x = map[0];
    *map_y = map[1];
}

void weald_terrain_free(weald_terrain *terrain) {
    if (terrain) {
        weald_grid_free(&terrain->heights);
        free(terrain->georeference.system);
        for (size_t i = 0; i < terrain->tiles.count; i++) {
            free(terrain->tiles.items[i]);
        }
        free(terrain->tiles.items);
        free(terrain);
    }
}
