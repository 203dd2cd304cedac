#include "terrain/grid.h"

#include "core/memory.h"

bool weald_grid_create(weald_grid *grid, const weald_grid *shape, weald_error *error) {
    *grid = *shape;
    grid->values = weald_allocate(weald_grid_cells(shape), sizeof(float), error);
    return grid->values != NULL;
}

void weald_grid_free(weald_grid *grid) {
    free(grid->values);
    grid->values = NULL;
}

static inline double within(double value, double greatest) {
    double positive = value > 0 ? value : 0;
    return positive < greatest ? positive : greatest;
}

float weald_grid_nearest(const weald_grid *grid, double x, double y) {
    int column = (int)within(x / grid->dx, grid->columns - 1);
    int from_south = (int)within(y / grid->dy, grid->rows - 1);
    return *weald_grid_at(grid, column, grid->rows - 1 - from_south);
}

static float mean_of_present(const float values[4], float east, float south) {
    const float weights[4] = {(1 - east) * (1 - south), east * (1 - south), (1 - east) * south,
                              east * south};
    float sum = 0;
    float total = 0;
    for (int i = 0; i < 4; i++) {
        if (!isnan(values[i])) {
            sum += weights[i] * values[i];
            total += weights[i];
        }
    }
    return sum / total;
}

float weald_grid_sample(const weald_grid *grid, double x, double y) {
    double across = within(x / grid->dx - 0.5, grid->columns - 1);
    double down = within(grid->rows - 0.5 - y / grid->dy, grid->rows - 1);
    int column = (int)across;
    int row = (int)down;
    const float *corner = weald_grid_at(grid, column, row);
    size_t right = column + 1 < grid->columns;
    size_t below = row + 1 < grid->rows ? grid->columns : 0;
    const float values[4] = {corner[0], corner[right], corner[below], corner[below + right]};
    float east = (float)(across - column);
    float south = (float)(down - row);
    float value = weald_mix(weald_mix(values[0], values[1], east),
                            weald_mix(values[2], values[3], east), south);
    if (isnan(value) && !isnan(weald_grid_nearest(grid, x, y))) {
        return mean_of_present(values, east, south);
    }
    return value;
}

weald_grid_range weald_grid_measure(const weald_grid *grid) {
    weald_grid_range range = {NAN, NAN, 0};
    for (size_t cell = 0; cell < weald_grid_cells(grid); cell++) {
        float value = grid->values[cell];
        if (isnan(value)) {
            range.missing++;
        } else {
            range.least = range.least < value ? range.least : value;
            range.greatest = range.greatest > value ? range.greatest : value;
        }
    }
    return range;
}
