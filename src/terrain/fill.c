/* Priority flood (Barnes, Lehman and Mulla 2014). As in Zhou, Sun and Fu (2016), ground that rises
 * from a settled cell is settled at once, so only the possible spill points pass through the heap.
 */
#include "terrain/fill.h"

#include "terrain/neighbours.h"
#include "terrain/queue.h"

#include <string.h>

typedef struct {
    float *levels;
    bool *settled;
    size_t settled_count;
    weald_neighbours around;
    weald_queue spills;     /* Settled cells with a lower neighbour that is not. */
    weald_cell_list hollow; /* Cells under the water that is now rising. */
    weald_cell_list slope;  /* Cells above it. */
    weald_cell_list brinks; /* Spills, unless the slope reaches round to their lower neighbours. */
} flood;

static bool settle(flood *self, size_t cell, weald_cell_list *list, weald_error *error) {
    self->settled[cell] = true;
    self->settled_count++;
    return weald_list_push(list, (uint32_t)cell, error);
}

static unsigned unsettled_directions(const flood *self, size_t cell) {
    unsigned inside = weald_directions_inside(&self->around, cell);
    unsigned unsettled = 0;
    for (int direction = 0; direction < WEALD_DIRECTIONS; direction++) {
        if (inside >> direction & 1) {
            unsettled |= (unsigned)!self->settled[cell + self->around.offset[direction]]
                         << direction;
        }
    }
    return unsettled;
}

static bool settle_outlets(flood *self, size_t cells, weald_error *error) {
    bool any_missing = false;
    for (size_t cell = 0; cell < cells; cell++) {
        self->settled[cell] = isnan(self->levels[cell]);
        any_missing |= self->settled[cell];
    }
    for (size_t cell = 0; cell < cells; cell++) {
        bool outlet = !self->settled[cell] &&
                      (weald_directions_inside(&self->around, cell) != WEALD_ALL_DIRECTIONS ||
                       (any_missing && weald_touches_missing(&self->around, self->levels, cell)));
        if (outlet && !settle(self, cell, &self->brinks, error)) {
            return false;
        }
    }
    return true;
}

static bool queue_spills(flood *self, weald_error *error) {
    while (self->brinks.count > 0) {
        size_t cell = self->brinks.items[--self->brinks.count];
        if (unsettled_directions(self, cell) &&
            !weald_queue_push(&self->spills, self->levels[cell], cell, error)) {
            return false;
        }
    }
    return true;
}

static bool fill_hollow(flood *self, weald_queued spill, weald_error *error) {
    bool going = weald_list_push(&self->hollow, spill.cell, error);
    while (going && self->hollow.count > 0) {
        size_t from = self->hollow.items[--self->hollow.count];
        for (unsigned left = unsettled_directions(self, from); going && left;) {
            size_t cell = from + self->around.offset[weald_take_direction(&left)];
            bool drowned = self->levels[cell] <= spill.level;
            self->levels[cell] = drowned ? spill.level : self->levels[cell];
            going = settle(self, cell, drowned ? &self->hollow : &self->slope, error);
        }
    }
    return going;
}

static bool climb_slope(flood *self, weald_error *error) {
    bool going = true;
    for (size_t i = 0; going && i < self->slope.count; i++) {
        uint32_t from = self->slope.items[i];
        bool brink = false;
        for (unsigned left = unsettled_directions(self, from); going && left;) {
            size_t cell = from + self->around.offset[weald_take_direction(&left)];
            if (self->levels[cell] >= self->levels[from]) {
                going = settle(self, cell, &self->slope, error);
            } else {
                brink = true;
            }
        }
        going = going && (!brink || weald_list_push(&self->brinks, from, error));
    }
    self->slope.count = 0;
    return going;
}

bool weald_fill(const weald_grid *heights, weald_grid *filled, const weald_context *context,
                weald_error *error) {
    static const char task[] = "filling hollows";
    const size_t spills_per_report = 1 << 14;
    size_t cells = weald_grid_cells(heights);
    memcpy(filled->values, heights->values, cells * sizeof(float));
    flood self = {.levels = filled->values,
                  .settled = weald_allocate(cells, sizeof(bool), error),
                  .around = weald_neighbours_of(heights)};
    bool going = self.settled && settle_outlets(&self, cells, error) && queue_spills(&self, error);
    for (size_t turn = 0; going && self.spills.count > 0; turn++) {
        going = fill_hollow(&self, weald_queue_pop(&self.spills), error) &&
                climb_slope(&self, error) && queue_spills(&self, error) &&
                (turn % spills_per_report != 0 ||
                 weald_progress(context, task, (double)self.settled_count / (double)cells, error));
    }
    free(self.settled);
    free(self.spills.items);
    free(self.hollow.items);
    free(self.slope.items);
    free(self.brinks.items);
    return going && weald_progress(context, task, 1, error);
}
