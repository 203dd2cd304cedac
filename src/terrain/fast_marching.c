/* Fast marching (Sethian 1996). Unlike a search along the grid's edges, its fronts are round. */
#include "terrain/fast_marching.h"

#include "terrain/neighbours.h"

#include <float.h>

typedef struct {
    float *costs;
    const float *rates;
    weald_neighbours around;
    weald_queue front;
} march;

/* The lower cost of the two neighbours that lie across the axis `direction`. */
static float cost_across(const march *self, size_t cell, int direction) {
    unsigned sides = weald_directions_inside(&self->around, cell) & (direction & 2 ? 0x11 : 0x44);
    float least = INFINITY;
    while (sides) {
        float cost = self->costs[cell + self->around.offset[weald_take_direction(&sides)]];
        least = cost < least ? cost : least;
    }
    return least;
}

/* The cost at `cell` of a front that has just passed, at cost `behind`, the cell before it. */
static float arrival(const march *self, size_t cell, int direction, float behind) {
    float rate = self->rates[cell];
    float along = self->around.distance[direction];
    float lead = direction & 1 ? -1 : behind - cost_across(self, cell, direction);
    float across = self->around.distance[direction ^ 2];
    if (lead < 0 || lead >= rate * across) {
        return behind + rate * along;
    }
    /* The plane through both neighbours whose gradient is the rate. */
    float span = along * along + across * across;
    return behind +
           along * (across * sqrtf(rate * rate * span - lead * lead) - along * lead) / span;
}

/* A diagonal step is taken only along a thread of cheap cells. In the open it would beat the
 * front's own estimate, and leave a groove along each diagonal. */
static bool is_thread(const march *self, size_t from, int diagonal) {
    float rate = self->rates[from + self->around.offset[diagonal]];
    size_t left = from + self->around.offset[diagonal - 1];
    size_t right = from + self->around.offset[(diagonal + 1) % WEALD_DIRECTIONS];
    return (isnan(self->costs[left]) || self->rates[left] > rate) &&
           (isnan(self->costs[right]) || self->rates[right] > rate);
}

static bool advance(march *self, weald_queued from, weald_error *error) {
    float just_above = from.level + fabsf(from.level) * FLT_EPSILON + FLT_MIN;
    for (unsigned left = weald_directions_inside(&self->around, from.cell); left;) {
        int direction = weald_take_direction(&left);
        size_t cell = from.cell + self->around.offset[direction];
        if (!(self->costs[cell] > just_above) ||
            (direction & 1 && !is_thread(self, from.cell, direction))) {
            continue;
        }
        float cost = glm_max(arrival(self, cell, direction, from.level), just_above);
        if (cost < self->costs[cell]) {
            self->costs[cell] = cost;
            if (!weald_queue_push(&self->front, cost, cell, error)) {
                return false;
            }
        }
    }
    return true;
}

static bool enlist(march *self, size_t cell, weald_error *error) {
    return !isfinite(self->costs[cell]) ||
           weald_queue_push(&self->front, self->costs[cell], cell, error);
}

static bool spread(march *self, weald_error *error) {
    bool going = true;
    while (going && self->front.count > 0) {
        weald_queued next = weald_queue_pop(&self->front);
        bool superseded = self->costs[next.cell] < next.level;
        going = superseded || advance(self, next, error);
    }
    return going;
}

bool weald_fast_march(weald_grid *costs, const weald_grid *rates, weald_error *error) {
    march self = {costs->values, rates->values, weald_neighbours_of(costs), {0}};
    bool going = true;
    for (size_t cell = 0; going && cell < weald_grid_cells(costs); cell++) {
        going = enlist(&self, cell, error);
    }
    going = going && spread(&self, error);
    free(self.front.items);
    return going;
}

/* Lists the open cells that are joined to `first`, and marks them as seen. */
static bool list_island(const march *self, uint32_t first, bool *seen, weald_cell_list *island,
                        weald_error *error) {
    island->count = 0;
    seen[first] = true;
    bool going = weald_list_push(island, first, error);
    for (size_t i = 0; going && i < island->count; i++) {
        size_t from = island->items[i];
        for (unsigned left = weald_directions_inside(&self->around, from); going && left;) {
            size_t cell = from + self->around.offset[weald_take_direction(&left)];
            if (!seen[cell] && !isnan(self->costs[cell])) {
                seen[cell] = true;
                going = weald_list_push(island, (uint32_t)cell, error);
            }
        }
    }
    return going;
}

/* An island at a time, so that the front is short and its cells stay in the cache. */
bool weald_fast_march_among(weald_grid *costs, const weald_grid *rates, const weald_cell_list *open,
                            weald_error *error) {
    march self = {costs->values, rates->values, weald_neighbours_of(costs), {0}};
    weald_cell_list island = {0};
    bool *seen = weald_allocate_dense(weald_grid_cells(costs), sizeof(bool), error);
    bool going = seen != NULL;
    for (size_t i = 0; going && i < open->count; i++) {
        if (!seen[open->items[i]]) {
            going = list_island(&self, open->items[i], seen, &island, error);
            for (size_t j = 0; going && j < island.count; j++) {
                going = enlist(&self, island.items[j], error);
            }
            going = going && spread(&self, error);
        }
    }
    free(seen);
    free(island.items);
    free(self.front.items);
    return going;
}
