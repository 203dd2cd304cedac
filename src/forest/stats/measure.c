/* Measuring a forest. The land is cut into blocks, which the threads take in any order. A block
 * tallies the plants that stand in it, and samples the cover of all the crowns that reach it. */
#include "core/parallel.h"
#include "forest/forest_parts.h"
#include "forest/stats/outline.h"
#include "forest/stats/sample_grid.h"
#include "forest/stats/tally.h"
#include "platform/lock.h"
#include "terrain/water.h"

/* Metres. A block also plants a margin around itself, so smaller ones would waste more. */
static const double BLOCK_SIDE = 512;

/* One thread's work on its present block. */
typedef struct {
    weald_box2i box;
    weald_sample_patch patch;
    weald_outline outline, part_outline; /* Over the box; over a row or a square of it. */
    weald_plant_list plants;
    weald_point_set land, all_crowns;
    weald_point_set crowns[]; /* Of each species. */
} block;

typedef struct {
    const weald_forest *forest;
    const weald_stats_options *options;
    weald_sample_grid grid;
    int64_t block_columns, block_rows;
    int64_t crown_reach; /* Millimetres. */
    block **blocks;      /* One for each thread, once it needs it. */

    weald_mutex lock;           /* Over the rest. */
    weald_stand_tally *tallies; /* One for each species, and then one for all. */
    uint64_t land_points;
} inventory;

/* ---- One block ---- */

static bool is_measured(const inventory *self, const weald_outline *outline, double x, double y) {
    return self->options->area_count == 0 || weald_outline_holds(outline, x, y);
}

static bool sample_land(inventory *self, block *work, weald_error *error) {
    const weald_sample_patch *patch = &work->patch;
    uint64_t count = 0;
    work->land = (weald_point_set){0};
    for (int row = 0; row < patch->rows; row++) {
        weald_point first = patch->first[row];
        weald_region line = {first.x, first.y, first.x + (patch->columns - 1) * patch->dx, first.y};
        if (!weald_outline_narrow(&work->part_outline, &work->outline, line, error)) {
            return false;
        }
        for (int column = 0; column < patch->columns; column++) {
            double x = first.x + column * patch->dx;
            if (is_measured(self, &work->part_outline, x, first.y) &&
                !weald_is_barren(self->forest->maps, x, first.y)) {
                weald_point_set_add(&work->land, column, row);
                count++;
            }
        }
    }
    weald_lock(&self->lock);
    self->land_points += count;
    weald_unlock(&self->lock);
    return true;
}

static bool measure_square(inventory *self, block *work, weald_box2i square, weald_error *error) {
    weald_plant_list *plants = &work->plants;
    weald_region own = weald_box2i_region(weald_box2i_overlap(square, work->box));
    plants->count = 0;
    if (!weald_forest_gather_box(self->forest, square, (weald_plant_filter){.with_dead = true},
                                 plants, error) ||
        !weald_outline_narrow(&work->part_outline, &work->outline, own, error)) {
        return false;
    }
    size_t kept = 0;
    for (size_t i = 0; i < plants->count; i++) {
        weald_plant plant = plants->items[i];
        if (plant.state == WEALD_PLANT_ALIVE) {
            weald_point_set_add_disk(&work->crowns[plant.species], &work->patch,
                                     (weald_point){plant.x, plant.y},
                                     isnan(plant.crown_radius) ? plant.radius : plant.crown_radius);
        }
        if (plant.x >= own.x0 && plant.x < own.x1 && plant.y >= own.y0 && plant.y < own.y1 &&
            is_measured(self, &work->part_outline, plant.x, plant.y)) {
            plants->items[kept++] = plant;
        }
    }
    weald_lock(&self->lock);
    for (const weald_plant *plant = plants->items; kept > 0; plant++, kept--) {
        weald_stand_tally_add(&self->tallies[plant->species], plant, self->options->min_dbh);
        weald_stand_tally_add(&self->tallies[self->forest->count], plant, self->options->min_dbh);
    }
    weald_unlock(&self->lock);
    return true;
}

/* Part `index` of a box that is cut into equal parts, counted row by row. */
static weald_box2i part_of(weald_box2i box, int64_t columns, int64_t rows, int64_t index) {
    int64_t width = box.x1 - box.x0, depth = box.y1 - box.y0;
    int64_t column = index % columns, row = index / columns;
    return (weald_box2i){box.x0 + width * column / columns, box.y0 + depth * row / rows,
                         box.x0 + width * (column + 1) / columns,
                         box.y0 + depth * (row + 1) / rows};
}

/* Square by square, so that the densest ground cover needs no more memory than trees do. */
static bool measure_plants(inventory *self, block *work, weald_error *error) {
    const weald_forest *forest = self->forest;
    weald_box2i near =
        weald_box2i_overlap(weald_box2i_grown(work->box, self->crown_reach), forest->terrain);
    int64_t pitch = weald_scatter_pitch(forest->scatter, forest->wild_passes);
    int64_t columns = weald_divided_up(near.x1 - near.x0, pitch);
    int64_t rows = weald_divided_up(near.y1 - near.y0, pitch);
    bool measured = true;
    for (int64_t i = 0; i < columns * rows && measured; i++) {
        measured = measure_square(self, work, part_of(near, columns, rows, i), error);
    }
    return measured;
}

static void tally_cover(inventory *self, block *work) {
    int count = self->forest->count;
    uint64_t covered[WEALD_SPECIES_LIMIT + 1];
    for (int i = 0; i < count; i++) {
        covered[i] =
            weald_point_set_move(&work->crowns[i], &work->all_crowns, &work->land, &work->patch);
    }
    covered[count] =
        weald_point_set_move(&work->all_crowns, &work->land, &work->land, &work->patch);
    weald_lock(&self->lock);
    for (int i = 0; i <= count; i++) {
        self->tallies[i].covered += covered[i];
    }
    weald_unlock(&self->lock);
}

static bool measure_block(void *user, size_t index, int worker, weald_error *error) {
    inventory *self = user;
    const weald_stats_options *options = self->options;
    size_t size = sizeof(block) + self->forest->count * sizeof(weald_point_set);
    block *work = self->blocks[worker] ? self->blocks[worker] : weald_allocate(1, size, error);
    if (!work) {
        return false;
    }
    self->blocks[worker] = work;
    weald_box2i cells = part_of((weald_box2i){0, 0, self->grid.columns, self->grid.rows},
                                self->block_columns, self->block_rows, (int64_t)index);
    work->box = weald_sample_grid_box(&self->grid, cells);
    /* A sample point may lie in the millimetre that the box lost to rounding. */
    if (!weald_outline_set(&work->outline, options->areas, options->area_count,
                           weald_box2i_region(weald_box2i_grown(work->box, 1)), error)) {
        return false;
    }
    if (options->area_count > 0 && work->outline.parts.count == 0) {
        return true;
    }
    weald_sample_patch_of(&work->patch, &self->grid, cells);
    if (!sample_land(self, work, error) || !measure_plants(self, work, error)) {
        return false;
    }
    tally_cover(self, work);
    return true;
}

static void free_block(block *work) {
    if (work) {
        weald_outline_free(&work->outline);
        weald_outline_free(&work->part_outline);
        free(work->plants.items);
        free(work);
    }
}

/* ---- The whole ---- */

static bool check_options(const weald_stats_options *options, weald_error *error) {
    if (!(options->min_dbh >= 0 && isfinite(options->min_dbh))) {
        return weald_fail(error, WEALD_ERROR_INPUT,
                          "the least diameter %g is out of range; give centimetres, from 0",
                          options->min_dbh);
    }
    for (size_t i = 0; i < options->area_count; i++) {
        const char *fault = weald_area_fault(&options->areas[i]);
        if (fault) {
            return weald_fail(error, WEALD_ERROR_INPUT, "area %zu: %s", i + 1, fault);
        }
    }
    return weald_region_check(options->region, error);
}

static weald_box2i bounds_of(const weald_forest *forest, const weald_stats_options *options) {
    weald_box2i areas = options->area_count ? (weald_box2i){0} : forest->terrain;
    for (size_t i = 0; i < options->area_count; i++) {
        areas = weald_box2i_around(
            areas, weald_region_box(weald_area_bounds(&options->areas[i]), forest->terrain));
    }
    return weald_box2i_overlap(areas, weald_region_box(options->region, forest->terrain));
}

static int64_t crown_reach_of(const weald_table *table) {
    float widest = 0;
    for (const weald_species *row = table->species; row < table->species + table->count; row++) {
        widest = fmaxf(widest, row->growth ? weald_widest_crown(&row->profile, row->site_index)
                                           : row->radius);
    }
    return weald_millimetres(widest) + 2; /* For the rounding of this, and of a block's box. */
}

static int64_t blocks_along(int64_t points, double step) {
    return weald_divided_up(points, (int64_t)fmin(BLOCK_SIDE / step, WEALD_PATCH_SIDE));
}

static void note_timeless(const weald_table *table, const weald_context *context) {
    int count = 0, first = 0;
    for (int i = table->count - 1; i >= 0; i--) {
        count += !table->species[i].growth;
        first = table->species[i].growth ? first : i;
    }
    if (count > 0) {
        weald_note(context,
                   "%s%s no growth profile, and so no diameter: such plants count only in the "
                   "plants a hectare and, by their radius, in the cover; fill in the table's "
                   "column 'growth' to measure them",
                   table->species[first].name,
                   count == 1 ? " has" : weald_format(" and %d more species have", count - 1).text);
    }
}

weald_stats_options weald_stats_defaults(void) {
    return (weald_stats_options){{-INFINITY, -INFINITY, INFINITY, INFINITY}, .min_dbh = 7};
}

weald_stats *weald_forest_measure(const weald_forest *forest, const weald_stats_options *options,
                                  const weald_context *context, weald_error *error) {
    if (!check_options(options, error)) {
        return NULL;
    }
    note_timeless(forest->table, context);
    inventory self = {forest, options, .crown_reach = crown_reach_of(forest->table),
                      .lock = WEALD_MUTEX_INIT};
    weald_box2i bounds = bounds_of(forest, options);
    if (!weald_box2i_is_empty(bounds)) {
        self.grid = weald_sample_grid_over(bounds);
        self.block_columns = blocks_along(self.grid.columns, self.grid.dx);
        self.block_rows = blocks_along(self.grid.rows, self.grid.dy);
    }
    int threads = weald_threads(context);
    self.blocks = weald_allocate(threads, sizeof(block *), error);
    self.tallies = weald_allocate(forest->count + 1, sizeof(weald_stand_tally), error);
    bool measured = self.blocks && self.tallies &&
                    weald_parallel_for("measuring", self.block_columns * self.block_rows,
                                       measure_block, &self, context, error);
    weald_tallied_land land = {(double)self.land_points * self.grid.dx * self.grid.dy / 1e4,
                               self.land_points};
    weald_stats *stats =
        measured ? weald_stats_from_tallies(self.tallies, forest->table, land, error) : NULL;
    for (int i = 0; self.blocks && i < threads; i++) {
        free_block(self.blocks[i]);
    }
    free((void *)self.blocks);
    free(self.tallies);
    return stats;
}
