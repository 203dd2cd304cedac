/* A sea or a plain meets the ground beside it gently. A fill meets it in a cliff, nearly all the
 * way round. So each row and column is walked inwards from both ends, to where the value ends. */
#include "terrain/border.h"

#include "core/memory.h"

#include <stddef.h>

static const float CLIFF_OVER_SLOPE = 6; /* A cliff's step, over the ground's own next one. */
static const double LEAST_SHARE_OF_CLIFFS = 0.75;

enum { LEAST_CLIFFS = 3 };

typedef struct {
    float value, least_cliff;
    size_t crossings, cliffs;
    double total_step; /* Of the cliffs. */
} border_walk;

/* The first cell past the border is skipped, since resampling may have blended it. */
static void walk_inwards(border_walk *walk, const float *edge, ptrdiff_t stride, int count) {
    int end = 0;
    while (end < count && edge[end * stride] == walk->value) {
        end++;
    }
    if (end == 0 || end + 2 >= count) {
        return;
    }
    float ground = edge[(end + 1) * stride];
    float next = edge[(end + 2) * stride];
    if (isnan(ground + next) || ground == walk->value || next == walk->value) {
        return;
    }
    float step = fabsf(ground - walk->value);
    walk->crossings++;
    if (step >= walk->least_cliff && step > CLIFF_OVER_SLOPE * fabsf(next - ground)) {
        walk->cliffs++;
        walk->total_step += step;
    }
}

static weald_border border_of(const weald_grid *grid, float value, float least_cliff) {
    border_walk walk = {.value = value, .least_cliff = least_cliff};
    int columns = grid->columns, rows = grid->rows;
    for (int row = 0; row < rows; row++) {
        walk_inwards(&walk, weald_grid_at(grid, 0, row), 1, columns);
        walk_inwards(&walk, weald_grid_at(grid, columns - 1, row), -1, columns);
    }
    for (int column = 0; column < columns; column++) {
        walk_inwards(&walk, weald_grid_at(grid, column, 0), columns, rows);
        walk_inwards(&walk, weald_grid_at(grid, column, rows - 1), -columns, rows);
    }
    weald_border border = {.value = value};
    if (walk.cliffs >= LEAST_CLIFFS &&
        (double)walk.cliffs >= LEAST_SHARE_OF_CLIFFS * (double)walk.crossings) {
        border.cliff = (float)(walk.total_step / (double)walk.cliffs);
        for (size_t cell = 0; cell < weald_grid_cells(grid); cell++) {
            border.cells += grid->values[cell] == value;
        }
    }
    return border;
}

weald_border weald_find_border(const weald_grid *grid, float least_cliff) {
    int east = grid->columns - 1, south = grid->rows - 1;
    const float suspects[] = {0, *weald_grid_at(grid, 0, 0), *weald_grid_at(grid, east, 0),
                              *weald_grid_at(grid, 0, south), *weald_grid_at(grid, east, south)};
    weald_border border = {0};
    for (int i = 0; border.cells == 0 && i < WEALD_COUNT(suspects); i++) {
        if (i == 0 || suspects[i] != suspects[i - 1]) {
            border = border_of(grid, suspects[i], least_cliff);
        }
    }
    return border;
}
