/* A lake is a whole hollow, up to its spill height, if any part of it is deep enough. */
#include "terrain/lakes.h"

#include "terrain/neighbours.h"
#include "terrain/queue.h"

typedef struct {
    const float *heights, *filled;
    float *surface;
    weald_neighbours around;
    weald_cell_list pending;
} lake_search;

static bool cover(lake_search *search, size_t cell, weald_error *error) {
    if (!(search->filled[cell] > search->heights[cell]) || !isnan(search->surface[cell])) {
        return true;
    }
    search->surface[cell] = search->filled[cell];
    return weald_list_push(&search->pending, (uint32_t)cell, error);
}

/* A filled cell is never on the edge, so all its neighbours exist. */
static bool spread_lake(lake_search *search, size_t deep_cell, weald_error *error) {
    bool going = cover(search, deep_cell, error);
    while (going && search->pending.count > 0) {
        size_t cell = search->pending.items[--search->pending.count];
        for (int direction = 0; going && direction < WEALD_DIRECTIONS; direction++) {
            going = cover(search, cell + search->around.offset[direction], error);
        }
    }
    return going;
}

bool weald_find_lakes(const weald_grid *heights, const weald_grid *filled, double lake_depth,
                      float sea_level, weald_grid *surface, weald_error *error) {
    size_t cells = weald_grid_cells(heights);
    lake_search search = {
        heights->values, filled->values, surface->values, weald_neighbours_of(heights), {0}};
    weald_grid_fill(surface, NAN);
    bool going = true;
    for (size_t cell = 0; going && cell < cells; cell++) {
        bool deep = filled->values[cell] - heights->values[cell] > lake_depth;
        going = !deep || spread_lake(&search, cell, error);
    }
    free(search.pending.items);
    for (size_t cell = 0; sea_level > -FLT_MAX && cell < cells; cell++) {
        if (heights->values[cell] <= sea_level) {
            surface->values[cell] = fmaxf(surface->values[cell], sea_level);
        }
    }
    return going;
}
