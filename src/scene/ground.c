#include "scene/ground.h"

#include "core/memory.h"
#include "terrain/water.h"

#include <string.h>

static void average_fours(const weald_grid *fine, weald_grid *coarse) {
    for (size_t cell = 0; cell < weald_grid_cells(coarse); cell++) {
        int column = 2 * (int)(cell % coarse->columns);
        int row = 2 * (int)(cell / coarse->columns);
        float sum = 0;
        float count = 0;
        for (int i = 0; i < 4; i++) {
            float value = *weald_grid_at(fine, weald_min(column + i % 2, fine->columns - 1),
                                         weald_min(row + i / 2, fine->rows - 1));
            sum += isnan(value) ? 0 : value;
            count += isnan(value) ? 0 : 1;
        }
        coarse->values[cell] = count > 0 ? sum / count : NAN;
    }
}

/* Fills the missing cells from a grid of half the size, which is filled likewise. */
static bool fill_missing(weald_grid *grid, weald_error *error) {
    if (weald_grid_measure(grid).missing == 0 || weald_grid_cells(grid) == 1) {
        return true;
    }
    weald_grid shape = {(grid->columns + 1) / 2, (grid->rows + 1) / 2, 2, 2, NULL};
    weald_grid coarse;
    if (!weald_grid_create(&coarse, &shape, error)) {
        return false;
    }
    average_fours(grid, &coarse);
    bool filled = fill_missing(&coarse, error);
    for (int row = 0; filled && row < grid->rows; row++) {
        for (int column = 0; column < grid->columns; column++) {
            float *value = weald_grid_at(grid, column, row);
            *value = isnan(*value)
                         ? weald_grid_sample(&coarse, column + 0.5, 2 * coarse.rows - row - 0.5)
                         : *value;
        }
    }
    weald_grid_free(&coarse);
    return filled;
}

static void measure_humidity(weald_ground *ground) {
    const weald_grid *humidity = &ground->maps->grids[WEALD_MAP_HUMIDITY];
    double sum = 0, squares = 0, count = 1e-9;
    for (size_t cell = 0; cell < weald_grid_cells(humidity); cell++) {
        double value = humidity->values[cell];
        if (!isnan(value)) {
            sum += value;
            squares += value * value;
            count++;
        }
    }
    double mean = sum / count;
    double deviation = sqrt(fmax(squares / count - mean * mean, 1));
    ground->dry = (float)(mean - 1.5 * deviation);
    ground->wet = (float)(mean + 1.5 * deviation);
}

bool weald_ground_create(weald_ground *ground, const weald_maps *maps, weald_error *error) {
    const weald_grid *heights = &maps->terrain->heights;
    *ground = (weald_ground){.maps = maps, .region = weald_grid_region(heights)};
    if (!weald_grid_create(&ground->heights, heights, error)) {
        return false;
    }
    memcpy(ground->heights.values, heights->values, weald_grid_cells(heights) * sizeof(float));
    weald_grid_range range = weald_grid_measure(heights);
    ground->lowest = range.least;
    ground->highest = fmaxf(range.greatest, weald_grid_measure(&maps->water).greatest);
    ground->base = range.least - 0.02F * (float)fmax(ground->region.x1, ground->region.y1);
    measure_humidity(ground);
    return fill_missing(&ground->heights, error);
}

void weald_ground_free(weald_ground *ground) {
    weald_grid_free(&ground->heights);
}

float weald_ground_level(const weald_ground *ground, double x, double y) {
    float land = weald_grid_sample(&ground->heights, x, y);
    float water = weald_water_surface(ground->maps, x, y);
    return water > land ? water : land;
}

vec2s weald_ground_gradient(const weald_ground *ground, double x, double y, double span) {
    const weald_grid *heights = &ground->heights;
    double dx = fmax(span, heights->dx) / 2;
    double dy = fmax(span, heights->dy) / 2;
    float east = weald_grid_sample(heights, x + dx, y) - weald_grid_sample(heights, x - dx, y);
    float north = weald_grid_sample(heights, x, y + dy) - weald_grid_sample(heights, x, y - dy);
    return (vec2s){{east / (float)(2 * dx), north / (float)(2 * dy)}};
}

double weald_ground_probe(const weald_ground *ground, const double from[3], vec3s direction) {
    const double growth = 1.004; /* Each step is this much further than the last. */
    double far = hypot(hypot(from[0], from[1]), from[2] - ground->lowest) +
                 hypot(ground->region.x1, ground->region.y1);
    double distance = 0.05;
    while (distance < far) {
        double x = from[0] + direction.x * distance;
        double y = from[1] + direction.y * distance;
        if (weald_region_holds(ground->region, x, y) &&
            from[2] + direction.z * distance <= weald_ground_level(ground, x, y)) {
            return distance;
        }
        distance *= growth;
    }
    return INFINITY;
}
