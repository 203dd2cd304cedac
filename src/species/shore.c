/* A chamfer distance transform (Borgefors 1986), which overstates by 8% at most. */
#include "species/shore.h"

#include "core/parallel.h"
#include "terrain/water.h"

static const float NO_WATER = 1e7F; /* Metres. */

bool weald_shore_is_absent(float distance) {
    return distance > NO_WATER / 2; /* Interpolation may round it down. */
}

/* The distance is smooth, so a coarse grid serves a fine or a huge terrain. */
static weald_grid shape_over(const weald_grid *heights) {
    const double least_cell = 4; /* Metres. */
    const double most_cells = 1.5e6;
    weald_region whole = weald_grid_region(heights);
    double cell = fmax(least_cell, sqrt(whole.x1 * whole.y1 / most_cells));
    int columns = (int)fmin(ceil(whole.x1 / cell), heights->columns);
    int rows = (int)fmin(ceil(whole.y1 / cell), heights->rows);
    return (weald_grid){columns, rows, whole.x1 / columns, whole.y1 / rows, NULL};
}

/* Adds standing water to the distances from the rivers. */
static void mark_water(const weald_maps *maps, weald_grid *distance) {
    for (int row = 0; row < distance->rows; row++) {
        for (int column = 0; column < distance->columns; column++) {
            double x = (column + 0.5) * distance->dx;
            double y = (distance->rows - row - 0.5) * distance->dy;
            bool is_flooded = !isnan(weald_grid_nearest(&maps->water, x, y));
            float *here = weald_grid_at(distance, column, row);
            *here = is_flooded ? 0 : glm_clamp(*here, 0, NO_WATER);
        }
    }
}

/* One of the two sweeps: `way` is 1 from the north-west, and -1 back. */
static void spread(weald_grid *distance, int way) {
    float across = (float)distance->dx;
    float along = (float)distance->dy;
    float diagonal = hypotf(across, along);
    int last = distance->columns - 1;
    for (int step = 0; step < distance->rows; step++) {
        int row = way > 0 ? step : distance->rows - 1 - step;
        float *here = weald_grid_at(distance, 0, row);
        const float *behind = weald_grid_at(distance, 0, step > 0 ? row - way : row);
        float beside = NO_WATER;
        for (int column = way > 0 ? 0 : last; column >= 0 && column <= last; column += way) {
            float corner =
                glm_min(behind[weald_max(column - 1, 0)], behind[weald_min(column + 1, last)]);
            float least = glm_min(here[column], glm_min(behind[column] + along, corner + diagonal));
            beside = here[column] = glm_min(least, beside + across);
        }
    }
}

bool weald_shore_distance(const weald_maps *maps, weald_grid *distance,
                          const weald_context *context, weald_error *error) {
    weald_grid shape = shape_over(&maps->grids[WEALD_MAP_ELEVATION]);
    if (!weald_grid_create(distance, &shape, error) ||
        !weald_river_distances(maps, weald_shore_slack(&shape), distance, context, error)) {
        return false;
    }
    mark_water(maps, distance);
    spread(distance, 1);
    spread(distance, -1);
    return true;
}

/* How far a river is looked for, from a place that the grid puts `rough` metres from water. */
static inline float search_reach(float rough, float slack) {
    return rough + slack / 2;
}

static inline float refined(float rough, float to_river, float slack) {
    return rough < slack && to_river <= search_reach(rough, slack) ? glm_max(to_river, 0) : rough;
}

float weald_shore_at(const weald_maps *maps, const weald_grid *distance, double x, double y) {
    float rough = weald_grid_sample(distance, x, y);
    float slack = weald_shore_slack(distance);
    if (rough >= slack) {
        return rough;
    }
    return refined(rough, weald_nearest_river(maps, x, y, search_reach(rough, slack)).distance,
                   slack);
}

typedef struct {
    const weald_grid *distance;
    weald_grid *map; /* At first, of the distances to the rivers. */
} shore_job;

static bool map_row(void *user, size_t row, int worker, weald_error *error) {
    (void)worker, (void)error;
    const shore_job *job = user;
    float slack = weald_shore_slack(job->distance);
    for (int column = 0; column < job->map->columns; column += WEALD_LONGEST_RUN) {
        weald_transect centres =
            weald_run_centres(job->map, weald_run_from(job->map, column, (int)row));
        float *values = weald_grid_at(job->map, column, (int)row);
        float rough[WEALD_LONGEST_RUN];
        weald_grid_sample_along(job->distance, centres, rough);
        for (int i = 0; i < centres.count; i++) {
            values[i] = refined(rough[i], values[i], slack);
        }
    }
    return true;
}

bool weald_shore_map(const weald_maps *maps, const weald_grid *distance, weald_grid *map,
                     const weald_context *context, weald_error *error) {
    float slack = weald_shore_slack(distance);
    return weald_grid_create(map, &maps->water, error) &&
           weald_river_distances(maps, search_reach(slack, slack), map, context, error) &&
           weald_parallel_for(NULL, map->rows, map_row, &(shore_job){distance, map}, context,
                              error);
}
