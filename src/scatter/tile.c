/* Making one tile of a pass.
 *
 * A tile is thrown together with a margin around it. Disks that land on the ground of a later tile
 * are forgotten: they only stood in for the ones that it will throw, which are nearly always the
 * same. Where they are not, that tile fills the gap, since its own margin covers it. */
#include "scatter/samplers.h"
#include "scatter/scatter_parts.h"

enum { BLOCK_CELLS = 6 }; /* The side of the blocks that the sieve may rule out. */

typedef struct {
    const weald_scatter *scatter;
    const weald_pass_plan *plan;
    int pass;
    int64_t column, row;
    weald_plot own, thrown; /* Cells: the tile's, and those with its margin. */
    weald_board board;
} tile_job;

static bool may_survive(const tile_job *job, weald_plot cells) {
    const weald_sieve *sieve = &job->scatter->sieve;
    return !sieve->may_survive ||
           sieve->may_survive(sieve->user, job->pass,
                              weald_plot_scaled(cells, job->plan->tiling.cell));
}

/* Opens the blocks where a disk could survive; false if there is none. */
static bool open_habitat(tile_job *job) {
    if (!job->scatter->sieve.may_survive) {
        weald_board_open(&job->board, job->thrown);
        return true;
    }
    weald_plot blocks = weald_cells_over(job->thrown, BLOCK_CELLS);
    bool any = false;
    for (int64_t row = blocks.y0; row < blocks.y1; row++) {
        for (int64_t column = blocks.x0; column < blocks.x1; column++) {
            weald_plot block =
                weald_plot_scaled((weald_plot){column, row, column + 1, row + 1}, BLOCK_CELLS);
            if (may_survive(job, block)) {
                weald_board_open(&job->board, weald_plot_overlap(block, job->thrown));
                any = true;
            }
        }
    }
    return any;
}

static bool pin_earlier_tiles(tile_job *job, weald_error *error) {
    weald_plot tiles = weald_tiles_reaching(job->plan, job->board.cells);
    weald_plot ground = weald_plot_scaled(job->board.cells, job->plan->tiling.cell);
    for (int64_t row = tiles.y0; row < tiles.y1; row++) {
        for (int64_t column = tiles.x0; column < tiles.x1; column++) {
            if (weald_tile_phase(column, row) >= weald_tile_phase(job->column, job->row)) {
                continue;
            }
            const weald_tile *tile =
                weald_scatter_tile(job->scatter, job->pass, column, row, error);
            if (!tile) {
                return false;
            }
            for (size_t i = 0; i < tile->rim.count; i++) {
                if (weald_plot_holds(ground, weald_spot_of(tile->rim.items[i]))) {
                    weald_board_pin(&job->board, tile->rim.items[i]);
                }
            }
            weald_tile_return(job->scatter->cache, tile);
        }
    }
    return true;
}

static bool avoid_earlier_passes(tile_job *job, weald_error *error) {
    weald_plot ground = weald_plot_scaled(job->thrown, job->plan->tiling.cell);
    weald_survivor_list found = {0};
    bool avoided = true;
    for (int earlier = 0; earlier < job->pass && avoided; earlier++) {
        if (weald_pass_avoids(&job->plan->pass, earlier)) {
            int64_t radius = job->scatter->plans[earlier].pass.radius;
            weald_plot near = weald_plot_grown(ground, radius + job->plan->pass.radius);
            found.count = 0;
            avoided = weald_scatter_collect(job->scatter, earlier, near, &found, error) &&
                      weald_board_avoid(&job->board, &found, radius, error);
        }
    }
    free(found.items);
    return avoided;
}

static bool throw_disks(tile_job *job, weald_error *error) {
    if (job->plan->pass.sampler == WEALD_SAMPLER_EXACT) {
        return weald_throw_exact(&job->board, error);
    }
    weald_throw_cell(&job->board);
    return true;
}

/* The disks in `cells`, but for those in the margin that are on the ground of a later tile. */
static bool harvest(const tile_job *job, weald_plot cells, weald_survivor_list *disks,
                    weald_error *error) {
    const int64_t xs[] = {job->thrown.x0, job->own.x0, job->own.x1, job->thrown.x1};
    const int64_t ys[] = {job->thrown.y0, job->own.y0, job->own.y1, job->thrown.y1};
    bool harvested = true;
    for (int part = 0; part < 9 && harvested; part++) {
        int column = part % 3;
        int row = part / 3;
        if (weald_tile_phase(job->column + column - 1, job->row + row - 1) <=
            weald_tile_phase(job->column, job->row)) {
            weald_plot box = {xs[column], ys[row], xs[column + 1], ys[row + 1]};
            harvested =
                weald_board_harvest(&job->board, weald_plot_overlap(box, cells), disks, error);
        }
    }
    return harvested;
}

static bool collect_disks(const tile_job *job, weald_tile *tile, weald_error *error) {
    weald_plot all = job->thrown;
    weald_plot inner = weald_plot_overlap(
        weald_plot_grown(job->own, -(WEALD_TILE_MARGIN + WEALD_BOARD_BORDER)), all);
    if (weald_plot_is_empty(inner)) {
        inner = (weald_plot){all.x0, all.y0, all.x0, all.y0};
    }
    const weald_plot sides[] = {{all.x0, all.y0, all.x1, inner.y0},
                                {all.x0, inner.y0, inner.x0, inner.y1},
                                {inner.x1, inner.y0, all.x1, inner.y1},
                                {all.x0, inner.y1, all.x1, all.y1}};
    bool collected = harvest(job, all, &tile->survivors, error);
    for (int i = 0; i < WEALD_COUNT(sides) && collected; i++) {
        collected = harvest(job, sides[i], &tile->rim, error);
    }
    weald_scatter_sift(job->scatter, job->pass, &tile->survivors);
    return collected;
}

static bool make_tile(void *user, weald_tile *tile, weald_error *error) {
    tile_job *job = user;
    const weald_pass_plan *plan = job->plan;
    job->own = weald_tile_cells(&plan->tiling, job->column, job->row);
    job->thrown = weald_plot_overlap(weald_plot_grown(job->own, WEALD_TILE_MARGIN), plan->cells);
    if (!may_survive(job, job->thrown)) {
        return true;
    }
    bool made = weald_board_create(&job->board, job->thrown, plan->gauge, plan->pass.radius,
                                   job->scatter->terrain, plan->pass.key, error);
    if (made && open_habitat(job)) {
        made = pin_earlier_tiles(job, error) && avoid_earlier_passes(job, error) &&
               throw_disks(job, error) && collect_disks(job, tile, error);
    }
    weald_board_free(&job->board);
    return made;
}

const weald_tile *weald_scatter_tile(const weald_scatter *scatter, int pass, int64_t column,
                                     int64_t row, weald_error *error) {
    tile_job job = {.scatter = scatter,
                    .plan = &scatter->plans[pass],
                    .pass = pass,
                    .column = column,
                    .row = row};
    return weald_tile_borrow(scatter->cache, (weald_tile_key){job.plan->print, column, row},
                             make_tile, &job, error);
}
