/* Making one tile of a pass.
 *
 * A tile is thrown together with a margin around it. Disks that land on the ground of a later tile
 * are forgotten: they only stood in for the ones that it will throw, which are nearly always the
 * same. Where they are not, that tile fills the gap, since its own margin covers it.
 */
#include "scatter/samplers.h"
#include "scatter/scatter_parts.h"

enum { BLOCK_CELLS = 6 }; /* The side of the blocks that the sieve may rule out. */

typedef struct {
    const weald_scatter *scatter;
    const weald_pass_plan *plan;
    int pass;
    int64_t column, row;
    weald_box own, thrown; /* Cells: the tile's, and those with its margin. */
    weald_board board;
} tile_job;

static bool may_survive(const tile_job *job, weald_box cells) {
    const weald_sieve *sieve = &job->scatter->sieve;
    return !sieve->may_survive ||
           sieve->may_survive(sieve->user, job->pass,
                              weald_box_scaled(cells, job->plan->tiling.cell));
}

/* Opens the blocks where a disk could survive; false if there is none. */
static bool open_habitat(tile_job *job) {
    if (!job->scatter->sieve.may_survive) {
        weald_board_open(&job->board, job->thrown);
        return true;
    }
    weald_box blocks = weald_cells_over(job->thrown, BLOCK_CELLS);
    bool any = false;
    for (int64_t row = blocks.y0; row < blocks.y1; row++) {
        for (int64_t column = blocks.x0; column < blocks.x1; column++) {
            weald_box block =
                weald_box_scaled((weald_box){column, row, column + 1, row + 1}, BLOCK_CELLS);
            if (may_survive(job, block)) {
                weald_board_open(&job->board, weald_box_overlap(block, job->thrown));
                any = true;
            }
        }
    }
    return any;
}

static bool pin_earlier_tiles(tile_job *job, weald_error *error) {
    weald_box tiles = weald_tiles_reaching(job->plan, job->board.cells);
    weald_box ground = weald_box_scaled(job->board.cells, job->plan->tiling.cell);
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
                weald_spot spot = weald_spot_of(tile->rim.items[i]);
                if (weald_box_holds(ground, spot)) {
                    weald_board_pin(&job->board, spot);
                }
            }
            weald_tile_return(job->scatter->cache, tile);
        }
    }
    return true;
}

static bool avoid_earlier_passes(tile_job *job, weald_error *error) {
    weald_box ground = weald_box_scaled(job->thrown, job->plan->tiling.cell);
    weald_survivor_list found = {0};
    bool avoided = true;
    for (int earlier = 0; earlier < job->pass && avoided; earlier++) {
        if (weald_pass_avoids(&job->plan->pass, earlier)) {
            int64_t radius = job->scatter->plans[earlier].pass.radius;
            weald_box near = weald_box_grown(ground, radius + job->plan->pass.radius);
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

/* Whether a cell of the board is on the ground of a tile that comes later. */
static bool is_left_for_later(const tile_job *job, weald_spot cell) {
    bool is_beside = cell.x < job->own.x0 || cell.x >= job->own.x1;
    bool is_beyond = cell.y < job->own.y0 || cell.y >= job->own.y1;
    return weald_tile_phase(job->column + is_beside, job->row + is_beyond) >
           weald_tile_phase(job->column, job->row);
}

static bool collect_disks(const tile_job *job, weald_tile *tile, weald_error *error) {
    const weald_board *board = &job->board;
    weald_box inner = weald_box_grown(job->own, -(WEALD_TILE_MARGIN + WEALD_BOARD_BORDER));
    for (int row = 0; row < board->rows; row++) {
        for (int column = 0; column < board->columns; column++) {
            int index = row * board->columns + column;
            weald_spot cell = {board->cells.x0 + column, board->cells.y0 + row};
            if (board->states[index] != WEALD_CELL_HIT) {
                continue;
            }
            bool is_rim = !weald_box_holds(inner, cell);
            if (is_rim && is_left_for_later(job, cell)) {
                continue;
            }
            weald_spot spot = weald_board_spot(board, index);
            weald_survivor disk = {(uint32_t)spot.x, (uint32_t)spot.y, 1};
            if ((is_rim && !weald_list_push(&tile->rim, disk, error)) ||
                !weald_list_push(&tile->survivors, disk, error)) {
                return false;
            }
        }
    }
    weald_scatter_sift(job->scatter, job->pass, &tile->survivors);
    return true;
}

static bool make_tile(void *user, weald_tile *tile, weald_error *error) {
    tile_job *job = user;
    const weald_pass_plan *plan = job->plan;
    job->own = weald_tile_cells(&plan->tiling, job->column, job->row);
    job->thrown = weald_box_overlap(weald_box_grown(job->own, WEALD_TILE_MARGIN), plan->cells);
    if (!may_survive(job, job->thrown)) {
        return true;
    }
    bool made = weald_board_create(&job->board, job->thrown, plan->tiling.cell, plan->pass.radius,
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
