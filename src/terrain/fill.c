/* Priority flood (Barnes, Lehman and Mulla 2014). As in Zhou, Sun and Fu (2016), ground that rises
 * from a settled cell is settled at once, so only the possible spill points pass through
 * the heap. */
#include "terrain/fill.h"

#include "terrain/neighbours.h"
#include "terrain/queue.h"

#include <string.h>

typedef struct {
    float *levels;
    bool *settled; /* With a settled margin, so that no neighbour is out of bounds. */
    size_t settled_count;
    weald_neighbours around;
    weald_queue spills;     /* Settled cells with a lower neighbour that is not. */
    weald_cell_list hollow; /* Cells under the water that is now rising. */
    weald_cell_list slope;  /* Cells above it. */
    weald_cell_list brinks; /* Spills, unless the slope reaches round to their lower neighbours. */
} flood;

static inline bool settle(flood *self, size_t cell, weald_cell_list *list, weald_error *error) {
    self->settled[cell] = true;
    return weald_list_push(list, (uint32_t)cell, error);
}

/* Past the eastern edge lies the western one, and every edge is settled from the start. */
static inline unsigned unsettled_directions(const flood *self, size_t cell) {
    const bool *here = self->settled + cell;
    const bool *north = here - self->around.columns;
    const bool *south = here + self->around.columns;
    return WEALD_ALL_DIRECTIONS ^ (north[0] | north[1] << 1 | here[1] << 2 | south[1] << 3 |
                                   south[0] << 4 | south[-1] << 5 | here[-1] << 6 | north[-1] << 7);
}

static bool settle_outlet(flood *self, size_t cell, weald_error *error) {
    return self->settled[cell] || isnan(self->levels[cell]) ||
           settle(self, cell, &self->brinks, error);
}

static bool settle_round_hole(flood *self, size_t hole, weald_error *error) {
    bool going = true;
    self->settled[hole] = true;
    for (unsigned left = weald_directions_inside(&self->around, hole); going && left;) {
        going = settle_outlet(self, hole + self->around.offset[weald_take_direction(&left)], error);
    }
    return going;
}

static bool settle_outlets(flood *self, weald_error *error) {
    size_t columns = self->around.columns;
    size_t cells = columns * self->around.rows;
    bool going = true;
    for (size_t cell = 0; going && cell < columns; cell++) {
        going = settle_outlet(self, cell, error) && settle_outlet(self, cells - 1 - cell, error);
    }
    for (size_t cell = 0; going && cell < cells; cell += columns) {
        going = settle_outlet(self, cell, error) && settle_outlet(self, cells - 1 - cell, error);
    }
    for (size_t cell = 0; going && cell < cells; cell++) {
        going = !isnan(self->levels[cell]) || settle_round_hole(self, cell, error);
    }
    return going;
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
        unsigned unsettled = unsettled_directions(self, from);
        /* A slope's cells are inland, so all their neighbours exist. */
        unsigned lower =
            unsettled & weald_lower_directions(&self->levels[from], self->around.columns);
        for (unsigned left = unsettled & ~lower; going && left;) {
            going = settle(self, from + self->around.offset[weald_take_direction(&left)],
                           &self->slope, error);
        }
        going = going && (!lower || weald_list_push(&self->brinks, from, error));
    }
    self->settled_count += self->slope.count;
    self->slope.count = 0;
    return going;
}

bool weald_fill(const weald_grid *heights, weald_grid *filled, const weald_context *context,
                weald_error *error) {
    static const char task[] = "filling hollows";
    const size_t spills_per_report = 1 << 14;
    size_t cells = weald_grid_cells(heights);
    memcpy(filled->values, heights->values, cells * sizeof(float));
    size_t margin = (size_t)heights->columns + 1;
    bool *marks = weald_allocate_dense(cells + 2 * margin, sizeof(bool), error);
    if (!marks) {
        return false;
    }
    memset(marks, true, margin);
    memset(marks + margin + cells, true, margin);
    flood self = {.levels = filled->values,
                  .settled = marks + margin,
                  .around = weald_neighbours_of(heights)};
    bool going = settle_outlets(&self, error) && queue_spills(&self, error);
    for (size_t turn = 0; going && self.spills.count > 0; turn++) {
        going = fill_hollow(&self, weald_queue_pop(&self.spills), error) &&
                climb_slope(&self, error) && queue_spills(&self, error) &&
                (turn % spills_per_report != 0 ||
                 weald_progress(context, task, (double)self.settled_count / (double)cells, error));
    }
    free(marks);
    free(self.spills.items);
    free(self.hollow.items);
    free(self.slope.items);
    free(self.brinks.items);
    return going && weald_progress(context, task, 1, error);
}
