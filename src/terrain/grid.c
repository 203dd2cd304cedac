#include "terrain/grid.h"

#include "core/kernel.h"
#include "core/memory.h"
#include "platform/simd.h"

#include <string.h>

bool weald_grid_create(weald_grid *grid, const weald_grid *shape, weald_error *error) {
    *grid = *shape;
    grid->values = weald_allocate_dense(weald_grid_cells(shape), sizeof(float), error);
    return grid->values != NULL;
}

void weald_grid_free(weald_grid *grid) {
    free(grid->values);
    grid->values = NULL;
}

void weald_grid_fill(weald_grid *grid, float value) {
    size_t cells = weald_grid_cells(grid);
    WEALD_SIMD
    for (size_t cell = 0; cell < cells; cell++) {
        grid->values[cell] = value;
    }
}

enum { TILE = 16 }; /* Cells a side: a cache line. */

/* Through a tile on the stack, since a grid's rows may all fall in one set of the cache. */
static bool transpose_strip(void *user, size_t strip, int worker, weald_error *error) {
    (void)worker, (void)error;
    const weald_grid *from = user;
    const weald_grid *to = from + 1;
    int top = (int)strip * TILE;
    int rows = weald_min(TILE, from->rows - top);
    for (int left = 0; left < from->columns; left += TILE) {
        int columns = weald_min(TILE, from->columns - left);
        float tile[TILE][TILE];
        for (int row = 0; row < rows; row++) {
            for (int column = 0; column < columns; column++) {
                tile[column][row] = *weald_grid_at(from, left + column, top + row);
            }
        }
        for (int column = 0; column < columns; column++) {
            memcpy(weald_grid_at(to, top, left + column), tile[column], rows * sizeof(float));
        }
    }
    return true;
}

bool weald_grid_transpose(const weald_grid *from, weald_grid *to, const weald_context *context,
                          weald_error *error) {
    return weald_parallel_for(NULL, (from->rows + TILE - 1) / TILE, transpose_strip,
                              (weald_grid[]){*from, *to}, context, error);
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

/* Blends the two rows first, so that each place then needs two values, not four. */
WEALD_KERNEL void sample_along(const weald_grid *grid, weald_transect places, float *values) {
    enum { WIDEST = 2 * WEALD_LONGEST_RUN }; /* Cells. */
    double first = places.x / grid->dx - 0.5;
    double step = places.step / grid->dx;
    int west = (int)within(first, grid->columns - 1);
    int span = (int)within(first + step * (places.count - 1) + 2, grid->columns - 1) - west;
    if (span >= WIDEST || places.count < 2) {
        for (int i = 0; i < places.count; i++) {
            values[i] = weald_grid_sample(grid, places.x + i * places.step, places.y);
        }
        return;
    }
    double down = within(grid->rows - 0.5 - places.y / grid->dy, grid->rows - 1);
    const float *north = weald_grid_at(grid, west, (int)down);
    const float *south = weald_grid_at(grid, west, weald_min((int)down + 1, grid->rows - 1));
    float southing = (float)(down - (int)down);
    float line[WIDEST + 1];
    WEALD_SIMD
    for (int i = 0; i <= span; i++) {
        line[i] = weald_mix(north[i], south[i], southing);
    }
    line[span + 1] = weald_mix(north[span], south[span], southing);
    float start = (float)(first - west);
    WEALD_SIMD
    for (int i = 0; i < places.count; i++) {
        float across = start + (float)i * (float)step;
        across = weald_pick(across < (float)span, weald_pick(across > 0, across, 0), (float)span);
        int cell = (int)across;
        values[i] = weald_mix(line[cell], line[cell + 1], across - (float)cell);
    }
}
WEALD_TWINS(sample_along, (const weald_grid *grid, weald_transect places, float *values),
            (grid, places, values))

void weald_grid_sample_along(const weald_grid *grid, weald_transect places, float *values) {
    WEALD_FASTEST(sample_along)(grid, places, values);
}

/* Each lane keeps a range of its own, which lets the loop be vectorised. */
WEALD_KERNEL void widen_range(weald_grid_range *range, const float *values, size_t count) {
    enum { LANES = 32 };
    float least[LANES];
    float greatest[LANES];
    uint32_t missing[LANES] = {0};
    for (int lane = 0; lane < LANES; lane++) {
        least[lane] = INFINITY;
        greatest[lane] = -INFINITY;
    }
    for (size_t first = 0; first < count; first += LANES) {
        int lanes = count - first < LANES ? (int)(count - first) : LANES;
        WEALD_SIMD
        for (int lane = 0; lane < lanes; lane++) {
            float value = values[first + lane];
            least[lane] = glm_min(value, least[lane]);
            greatest[lane] = glm_max(value, greatest[lane]);
            missing[lane] += isnan(value) != 0;
        }
    }
    for (int lane = 0; lane < LANES; lane++) {
        range->missing += missing[lane];
        if (least[lane] <= greatest[lane]) {
            range->least = glm_min(range->least, least[lane]);
            range->greatest = glm_max(range->greatest, greatest[lane]);
        }
    }
}
WEALD_TWINS(widen_range, (weald_grid_range * range, const float *values, size_t count),
            (range, values, count))

void weald_range_add(weald_grid_range *range, const float *values, size_t count) {
    WEALD_FASTEST(widen_range)(range, values, count);
}

weald_grid_range weald_grid_measure(const weald_grid *grid) {
    weald_grid_range range = {NAN, NAN, 0};
    weald_range_add(&range, grid->values, weald_grid_cells(grid));
    return range;
}
