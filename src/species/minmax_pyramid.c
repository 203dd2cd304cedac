/* A min-max pyramid. */
#include "species/minmax_pyramid.h"

#include "core/memory.h"

enum {
    BRANCHING = 4,    /* A block's side, in blocks of the level below. */
    WIDEST_SCAN = 12, /* Blocks. */
};

static size_t size_of(const weald_minmax_pyramid_level *level) {
    return (size_t)level->columns * level->rows;
}

static void summarise(const weald_minmax_pyramid_level *fine, weald_minmax_pyramid_level *coarse,
                      float *room) {
    float *least = room;
    float *greatest = room + size_of(coarse);
    for (size_t block = 0; block < size_of(coarse); block++) {
        least[block] = INFINITY;
        greatest[block] = -INFINITY;
    }
    size_t columns = fine->columns;
    for (size_t row = 0; row < (size_t)fine->rows; row++) {
        for (size_t first = 0; first < columns; first += BRANCHING) {
            size_t block = row / BRANCHING * coarse->columns + first / BRANCHING;
            size_t end = first + BRANCHING < columns ? first + BRANCHING : columns;
            float low = least[block];
            float high = greatest[block];
            for (size_t cell = row * columns + first; cell < row * columns + end; cell++) {
                low = glm_min(fine->least[cell], low);
                high = glm_max(fine->greatest[cell], high);
            }
            least[block] = low;
            greatest[block] = high;
        }
    }
    coarse->least = least;
    coarse->greatest = greatest;
}

bool weald_minmax_pyramid_create(weald_minmax_pyramid *envelope, const weald_grid *grid,
                                 weald_error *error) {
    *envelope = (weald_minmax_pyramid){.dx = grid->dx, .dy = grid->dy, .level_count = 1};
    weald_minmax_pyramid_level level = {grid->columns, grid->rows, grid->values, grid->values};
    envelope->levels[0] = level;
    size_t blocks = 0;
    while (weald_max(level.columns, level.rows) > WIDEST_SCAN &&
           envelope->level_count < WEALD_MINMAX_PYRAMID_LEVELS) {
        level.columns = (level.columns + BRANCHING - 1) / BRANCHING;
        level.rows = (level.rows + BRANCHING - 1) / BRANCHING;
        envelope->levels[envelope->level_count++] = level;
        blocks += size_of(&level);
    }
    float *room = envelope->storage = weald_allocate_dense(2 * blocks, sizeof(float), error);
    for (int i = 1; i < envelope->level_count && room; i++) {
        summarise(&envelope->levels[i - 1], &envelope->levels[i], room);
        room += 2 * size_of(&envelope->levels[i]);
    }
    return envelope->storage != NULL;
}

void weald_minmax_pyramid_free(weald_minmax_pyramid *envelope) {
    free(envelope->storage);
}

static inline int cell_within(double place, int count) {
    return (int)(place > 0 ? (place < count - 1 ? place : count - 1) : 0);
}

bool weald_minmax_pyramid_may_reach(const weald_minmax_pyramid *envelope, weald_region region,
                                    float low, float high) {
    const weald_minmax_pyramid_level *level = envelope->levels;
    /* Every value in the region is a blend of these cells. */
    int west = cell_within(region.x0 / envelope->dx - 0.5, level->columns);
    int east = cell_within(region.x1 / envelope->dx + 0.5, level->columns);
    int north = cell_within(level->rows - region.y1 / envelope->dy - 0.5, level->rows);
    int south = cell_within(level->rows - region.y0 / envelope->dy + 0.5, level->rows);
    while (weald_max(east - west, south - north) >= WIDEST_SCAN &&
           level + 1 < envelope->levels + envelope->level_count) {
        level++;
        west /= BRANCHING, east /= BRANCHING, north /= BRANCHING, south /= BRANCHING;
    }
    bool reaches_low = false;
    bool reaches_high = false;
    for (size_t row = north; row <= (size_t)south && !(reaches_low && reaches_high); row++) {
        for (size_t i = row * level->columns + west; i <= row * level->columns + east; i++) {
            reaches_low |= level->greatest[i] >= low;
            reaches_high |= level->least[i] <= high;
        }
    }
    return reaches_low && reaches_high;
}
