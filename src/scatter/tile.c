/* Making the tiles of a pass, and collecting their disks. The two recurse: a tile is made from the
 * disks of earlier phases and earlier passes.
 *
 * A tile is thrown together with a margin. Disks that land there are forgotten: they only stood in
 * for the ones that a later tile will throw, which are nearly always the same. Where they are not,
 * that tile fills the gap, since it overlaps this one. */
#include "scatter/obstacles.h"
#include "scatter/samplers.h"
#include "scatter/scatter_parts.h"

enum { BLOCK_CELLS = 6 }; /* The side of the blocks that the filter may rule out. */

typedef struct {
    const weald_scatter *scatter;
    const weald_pass_plan *plan;
    int pass;
    int64_t column, row;
    weald_box2i kept, thrown; /* Cells on the terrain: without its margin, and with it. */
    weald_box2i open;         /* Holds the cells where a disk could survive. */
    weald_dart_grid grid;
} tile_job;

/* Visits each tile of a pass that may have disks in `cells`, and makes any that is not cached. */
typedef struct {
    int pass;
    weald_box2i cells;
    int phases; /* Tiles of later phases are left out. */
    bool (*visit)(void *user, const weald_disk_tile *tile, weald_error *error);
    void *user;
} tile_query;

static bool visit_tiles(const weald_scatter *scatter, const tile_query *query, weald_error *error);

void weald_scatter_filter(const weald_scatter *scatter, int pass, weald_survivor_list *disks) {
    const weald_disk_filter *filter = &scatter->filter;
    if (filter->survives) {
        size_t count = 0;
        for (size_t i = 0; i < disks->count; i++) {
            disks->items[count] = disks->items[i];
            count += filter->survives(filter->user, pass, &disks->items[count]);
        }
        disks->count = count;
    }
    /* On a terrain narrower than a disk both ways, two could still touch from opposite corners. */
    int64_t diameter = 2 * scatter->plans[pass].pass.radius;
    if (scatter->terrain.x1 < diameter && scatter->terrain.y1 < diameter && disks->count > 1) {
        disks->count = 1;
    }
}

static bool may_survive(const tile_job *job, weald_box2i cells) {
    return weald_scatter_may_survive(job->scatter, job->pass,
                                     weald_box2i_scaled(cells, job->plan->tiling.cell));
}

static void open_cells(tile_job *job, weald_box2i cells) {
    weald_dart_grid_open(&job->grid, cells);
    job->open = weald_box2i_around(job->open, cells);
}

/* Opens the blocks where a disk could survive; false if there is none. */
static bool open_habitat(tile_job *job) {
    if (!job->scatter->filter.may_survive) {
        open_cells(job, job->thrown);
        return true;
    }
    weald_box2i blocks = weald_cells_over(job->thrown, BLOCK_CELLS);
    for (int64_t row = blocks.y0; row < blocks.y1; row++) {
        for (int64_t column = blocks.x0; column < blocks.x1; column++) {
            weald_box2i block =
                weald_box2i_scaled((weald_box2i){column, row, column + 1, row + 1}, BLOCK_CELLS);
            if (may_survive(job, block)) {
                open_cells(job, weald_box2i_overlap(block, job->thrown));
            }
        }
    }
    return !weald_box2i_is_empty(job->open);
}

static bool pin_rim(void *user, const weald_disk_tile *tile, weald_error *error) {
    (void)error;
    weald_dart_grid *grid = user;
    weald_box2i ground = weald_box2i_scaled(grid->cells, grid->scale.cell);
    for (size_t i = 0; i < tile->rim.count; i++) {
        if (weald_box2i_holds(ground, weald_point_of(tile->rim.items[i]))) {
            weald_dart_grid_pin(grid, tile->rim.items[i]);
        }
    }
    return true;
}

static bool pin_earlier_tiles(tile_job *job, weald_error *error) {
    tile_query query = {.pass = job->pass,
                        .cells = weald_box2i_grown(job->kept, WEALD_TILE_MARGIN),
                        .phases = weald_tile_phase(job->column, job->row),
                        .visit = pin_rim,
                        .user = &job->grid};
    return visit_tiles(job->scatter, &query, error);
}

static bool avoid_earlier_passes(tile_job *job, weald_error *error) {
    weald_box2i ground = weald_box2i_scaled(job->open, job->plan->tiling.cell);
    weald_survivor_list found = {0};
    bool avoided = true;
    for (int earlier = 0; earlier < job->pass && avoided; earlier++) {
        if (weald_pass_avoids(&job->plan->pass, earlier)) {
            int64_t radius = job->scatter->plans[earlier].pass.radius;
            weald_box2i near = weald_box2i_grown(ground, radius + job->plan->pass.radius);
            found.count = 0;
            avoided = weald_scatter_collect(job->scatter, earlier, near, &found, error) &&
                      weald_dart_grid_avoid(&job->grid, &found, radius, error);
        }
    }
    free(found.items);
    return avoided;
}

static bool throw_disks(tile_job *job, weald_error *error) {
    if (job->plan->pass.sampler == WEALD_SAMPLER_EXACT) {
        return weald_throw_exact(&job->grid, error);
    }
    weald_throw_cell(&job->grid);
    return true;
}

static bool collect_disks(const tile_job *job, weald_disk_tile *tile, weald_error *error) {
    weald_survivor_list *disks = &tile->survivors;
    if (!weald_dart_grid_collect(&job->grid, job->kept, disks, error) ||
        !weald_list_reserve(&tile->rim, disks->count, error)) {
        return false;
    }
    weald_box2i inner = weald_box2i_scaled(
        weald_box2i_grown(job->kept, -(WEALD_TILE_MARGIN + WEALD_DART_GRID_BORDER)),
        job->plan->tiling.cell);
    weald_survivor_list rim = tile->rim;
    for (size_t i = 0; i < disks->count && rim.items; i++) {
        rim.items[rim.count] = disks->items[i];
        rim.count += !weald_box2i_holds(inner, weald_point_of(disks->items[i]));
    }
    tile->rim = rim;
    weald_scatter_filter(job->scatter, job->pass, disks);
    return true;
}

static bool make_tile(void *user, weald_disk_tile *tile, weald_error *error) {
    tile_job *job = user;
    const weald_pass_plan *plan = job->plan;
    job->kept =
        weald_box2i_overlap(weald_tile_kept(&plan->tiling, job->column, job->row), plan->cells);
    job->thrown =
        weald_box2i_overlap(weald_tile_thrown(&plan->tiling, job->column, job->row), plan->cells);
    if (!may_survive(job, job->thrown)) {
        return true;
    }
    bool made = weald_dart_grid_create(&job->grid, job->thrown, plan->scale, plan->pass.radius,
                                       job->scatter->terrain, plan->pass.key, error);
    if (made && open_habitat(job)) {
        made = pin_earlier_tiles(job, error) && avoid_earlier_passes(job, error) &&
               throw_disks(job, error) && collect_disks(job, tile, error);
    }
    weald_dart_grid_free(&job->grid);
    return made;
}

static bool visit_tile(const weald_scatter *scatter, const tile_query *query, int64_t column,
                       int64_t row, weald_error *error) {
    tile_job job = {.scatter = scatter,
                    .plan = &scatter->plans[query->pass],
                    .pass = query->pass,
                    .column = column,
                    .row = row};
    weald_tile_key key = {job.plan->fingerprint, column, row};
    const weald_disk_tile *tile = weald_tile_borrow(scatter->cache, key, make_tile, &job, error);
    if (!tile) {
        return false;
    }
    bool visited = query->visit(query->user, tile, error);
    weald_tile_return(scatter->cache, tile);
    return visited;
}

static bool visit_tiles(const weald_scatter *scatter, const tile_query *query, weald_error *error) {
    const weald_pass_plan *plan = &scatter->plans[query->pass];
    weald_box2i cells = weald_box2i_overlap(query->cells, plan->cells);
    weald_box2i tiles = weald_tiles_near(&plan->tiling, cells);
    for (int64_t row = tiles.y0; row < tiles.y1; row++) {
        for (int64_t column = tiles.x0; column < tiles.x1; column++) {
            weald_box2i kept = weald_tile_kept(&plan->tiling, column, row);
            if (weald_tile_phase(column, row) < query->phases &&
                !weald_box2i_is_empty(weald_box2i_overlap(kept, cells)) &&
                !visit_tile(scatter, query, column, row, error)) {
                return false;
            }
        }
    }
    return true;
}

typedef struct {
    weald_box2i box;
    weald_survivor_list *found;
} disk_collector;

/* Every disk is written, and counted only if it is inside: a branch here would often be missed. */
static bool collect_tile(void *user, const weald_disk_tile *tile, weald_error *error) {
    const disk_collector wanted = *(disk_collector *)user;
    const weald_survivor_list disks = tile->survivors;
    if (!weald_list_reserve(wanted.found, disks.count, error)) {
        return false;
    }
    weald_survivor_list found = *wanted.found;
    for (size_t i = 0; i < disks.count && found.items; i++) {
        found.items[found.count] = disks.items[i];
        found.count += weald_box2i_holds(wanted.box, weald_point_of(disks.items[i]));
    }
    *wanted.found = found;
    return true;
}

bool weald_scatter_collect(const weald_scatter *scatter, int pass, weald_box2i box,
                           weald_survivor_list *survivors, weald_error *error) {
    const weald_pass_plan *plan = &scatter->plans[pass];
    disk_collector wanted = {weald_box2i_overlap(box, scatter->terrain), survivors};
    if (weald_box2i_is_empty(wanted.box)) {
        return true;
    }
    tile_query query = {.pass = pass,
                        .cells = weald_cells_over(wanted.box, plan->tiling.cell),
                        .phases = WEALD_TILE_PHASES,
                        .visit = collect_tile,
                        .user = &wanted};
    return plan->whole ? collect_tile(&wanted, plan->whole, error)
                       : visit_tiles(scatter, &query, error);
}
