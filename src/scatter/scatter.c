/* Planting by priority (Bralet and Duret, section 2), a tile at a time.
 *
 * A tile is thrown together with a margin around it. Disks that land on the ground of a later tile
 * are forgotten: they only stood in for the ones that it will throw, which are nearly always the
 * same. Where they are not, that tile fills the gap, since its own margin covers it.
 */
#include "scatter/scatter.h"

#include "scatter/cache.h"
#include "scatter/samplers.h"
#include "scatter/tiling.h"

const char *const WEALD_SAMPLER_NAMES[WEALD_SAMPLER_COUNT] = {"naive", "cell", "exact"};

enum { BLOCK_CELLS = 6 }; /* The side of the blocks that the sieve may rule out. */

typedef struct {
    int64_t radius;
    uint64_t key;
    weald_tiling tiling;
    weald_box cells;       /* All that touch the terrain. */
    weald_spot_list whole; /* The naive sampler's survivors. */
} layer_plan;

struct weald_scatter {
    weald_sampler sampler;
    weald_box terrain;
    weald_sieve sieve;
    weald_tile_cache *cache;
    int layer_count;
    layer_plan layers[];
};

static bool survives(const weald_scatter *self, int layer, weald_spot spot) {
    return !self->sieve.survives || self->sieve.survives(self->sieve.user, layer, spot);
}

/* The tiles whose disks may lie in some cells. */
static weald_box tiles_reaching(const layer_plan *layer, weald_box cells) {
    return weald_tiles_over(
        &layer->tiling, weald_box_overlap(weald_box_grown(cells, WEALD_TILE_MARGIN), layer->cells));
}

/* ---- Reading tiles ---- */

typedef struct {
    weald_box box;
    weald_spot_visitor *visit;
    void *user;
} visit_job;

static bool visit_list(const weald_spot_list *spots, int layer, const visit_job *job,
                       weald_error *error) {
    for (size_t i = 0; i < spots->count; i++) {
        if (weald_box_holds(job->box, spots->items[i]) &&
            !job->visit(job->user, layer, spots->items[i], error)) {
            return false;
        }
    }
    return true;
}

bool weald_scatter_visit(const weald_scatter *scatter, int layer, weald_box box,
                         weald_spot_visitor *visit, void *user, weald_error *error) {
    const layer_plan *plan = &scatter->layers[layer];
    visit_job job = {weald_box_overlap(box, scatter->terrain), visit, user};
    if (weald_box_is_empty(job.box)) {
        return true;
    }
    if (scatter->sampler == WEALD_SAMPLER_NAIVE) {
        return visit_list(&plan->whole, layer, &job, error);
    }
    weald_box tiles = tiles_reaching(plan, weald_cells_over(job.box, plan->tiling.cell));
    bool visited = true;
    for (int64_t row = tiles.y0; row < tiles.y1 && visited; row++) {
        for (int64_t column = tiles.x0; column < tiles.x1 && visited; column++) {
            const weald_tile *tile =
                weald_tile_borrow(scatter->cache, (weald_tile_key){layer, column, row}, error);
            if (!tile) {
                return false;
            }
            visited = visit_list(&tile->survivors, layer, &job, error);
            weald_tile_return(scatter->cache, tile);
        }
    }
    return visited;
}

/* ---- Making a tile ---- */

typedef struct {
    const weald_scatter *scatter;
    const layer_plan *layer;
    weald_tile_key key;
    weald_box own, thrown; /* Cells: the tile's, and those with its margin. */
    weald_board board;
} tile_job;

/* Opens the blocks where a disk could survive; false if there is none. */
static bool open_habitat(tile_job *job) {
    const weald_sieve *sieve = &job->scatter->sieve;
    weald_box blocks = weald_cells_over(job->thrown, BLOCK_CELLS);
    bool any = false;
    for (int64_t row = blocks.y0; row < blocks.y1; row++) {
        for (int64_t column = blocks.x0; column < blocks.x1; column++) {
            weald_box block =
                weald_box_scaled((weald_box){column, row, column + 1, row + 1}, BLOCK_CELLS);
            if (!sieve->may_survive ||
                sieve->may_survive(sieve->user, job->key.layer,
                                   weald_box_scaled(block, job->layer->tiling.cell))) {
                weald_board_open(&job->board, weald_box_overlap(block, job->thrown));
                any = true;
            }
        }
    }
    return any;
}

static bool pin_disk(void *board, int layer, weald_spot spot, weald_error *error) {
    (void)layer, (void)error;
    weald_board_pin(board, spot);
    return true;
}

static bool pin_earlier_tiles(tile_job *job, weald_error *error) {
    weald_tile_cache *cache = job->scatter->cache;
    weald_box tiles = tiles_reaching(job->layer, job->board.cells);
    visit_job pins = {weald_box_scaled(job->board.cells, job->layer->tiling.cell), pin_disk,
                      &job->board};
    for (int64_t row = tiles.y0; row < tiles.y1; row++) {
        for (int64_t column = tiles.x0; column < tiles.x1; column++) {
            if (weald_tile_phase(column, row) >= weald_tile_phase(job->key.column, job->key.row)) {
                continue;
            }
            weald_tile_key key = {job->key.layer, column, row};
            const weald_tile *tile = weald_tile_borrow(cache, key, error);
            if (!tile) {
                return false;
            }
            visit_list(&tile->rim, key.layer, &pins, error);
            weald_tile_return(cache, tile);
        }
    }
    return true;
}

static bool avoid_survivor(void *user, int layer, weald_spot spot, weald_error *error) {
    tile_job *job = user;
    return weald_board_avoid(&job->board, spot, job->scatter->layers[layer].radius, error);
}

static bool avoid_earlier_layers(tile_job *job, weald_error *error) {
    weald_box ground = weald_box_scaled(job->thrown, job->layer->tiling.cell);
    for (int layer = 0; layer < job->key.layer; layer++) {
        int64_t reach = job->layer->radius + job->scatter->layers[layer].radius;
        if (!weald_scatter_visit(job->scatter, layer, weald_box_grown(ground, reach),
                                 avoid_survivor, job, error)) {
            return false;
        }
    }
    return true;
}

static bool throw_disks(tile_job *job, weald_error *error) {
    if (job->scatter->sampler == WEALD_SAMPLER_EXACT) {
        return weald_throw_exact(&job->board, error);
    }
    weald_throw_cell(&job->board);
    return true;
}

/* Whether a cell of the board is on the ground of a tile that comes later. */
static bool is_left_for_later(const tile_job *job, weald_spot cell) {
    bool is_beside = cell.x < job->own.x0 || cell.x >= job->own.x1;
    bool is_beyond = cell.y < job->own.y0 || cell.y >= job->own.y1;
    return weald_tile_phase(job->key.column + is_beside, job->key.row + is_beyond) >
           weald_tile_phase(job->key.column, job->key.row);
}

/* On a terrain narrower than a disk both ways, two could still touch from opposite corners. */
static size_t most_survivors(const weald_scatter *self, const layer_plan *layer) {
    return self->terrain.x1 < 2 * layer->radius && self->terrain.y1 < 2 * layer->radius ? 1
                                                                                        : SIZE_MAX;
}

static bool collect_disks(const tile_job *job, weald_tile *tile, weald_error *error) {
    const weald_board *board = &job->board;
    weald_box inner = weald_box_grown(job->own, -(WEALD_TILE_MARGIN + WEALD_BOARD_BORDER));
    size_t most = most_survivors(job->scatter, job->layer);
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
            bool lives =
                tile->survivors.count < most && survives(job->scatter, job->key.layer, spot);
            if ((is_rim && !weald_list_push(&tile->rim, spot, error)) ||
                (lives && !weald_list_push(&tile->survivors, spot, error))) {
                return false;
            }
        }
    }
    return true;
}

static bool make_tile(const void *user, weald_tile_key key, weald_tile *tile, weald_error *error) {
    const weald_scatter *self = user;
    const layer_plan *layer = &self->layers[key.layer];
    tile_job job = {.scatter = self, .layer = layer, .key = key};
    job.own = weald_tile_cells(&layer->tiling, key.column, key.row);
    job.thrown = weald_box_overlap(weald_box_grown(job.own, WEALD_TILE_MARGIN), layer->cells);
    bool made = weald_board_create(&job.board, job.thrown, layer->tiling.cell, layer->radius,
                                   self->terrain, layer->key, error);
    if (made && open_habitat(&job)) {
        made = pin_earlier_tiles(&job, error) && avoid_earlier_layers(&job, error) &&
               throw_disks(&job, error) && collect_disks(&job, tile, error);
    }
    weald_board_free(&job.board);
    return made;
}

/* ---- The whole ---- */

/* Keeps the survivors among the disks from `first` on, in `disks` and in the layer. */
static bool sift_naive(weald_scatter *self, int layer, weald_disk_list *disks, size_t first,
                       weald_error *error) {
    layer_plan *plan = &self->layers[layer];
    for (size_t i = first; i < disks->count && plan->whole.count < most_survivors(self, plan);
         i++) {
        weald_spot spot = {(int64_t)disks->items[i].x, (int64_t)disks->items[i].y};
        if (survives(self, layer, spot)) {
            disks->items[first + plan->whole.count] = disks->items[i];
            if (!weald_list_push(&plan->whole, spot, error)) {
                return false;
            }
        }
    }
    disks->count = first + plan->whole.count;
    return true;
}

static bool throw_whole(weald_scatter *self, const weald_context *context, weald_error *error) {
    double seconds = 0;
    for (int layer = 0; layer < self->layer_count; layer++) {
        seconds += weald_naive_seconds(self->terrain, self->layers[layer].radius);
    }
    weald_warn_of_naive(seconds, "--sampler exact", context);
    weald_disk_list disks = {0};
    bool thrown = true;
    for (int layer = 0; layer < self->layer_count && thrown; layer++) {
        const layer_plan *plan = &self->layers[layer];
        size_t first = disks.count;
        thrown =
            weald_throw_naive(self->terrain, plan->radius, plan->key, &disks, context, error) &&
            sift_naive(self, layer, &disks, first, error);
    }
    free(disks.items);
    return thrown;
}

static void plan_layers(weald_scatter *self, const weald_layer *layers) {
    int64_t widest = 0;
    for (int i = 0; i < self->layer_count; i++) {
        int64_t radius = layers[i].radius;
        int64_t cell = self->sampler == WEALD_SAMPLER_CELL ? 3 * radius
                                                           : (int64_t)((double)radius * GLM_SQRT2);
        const weald_tiling *previous = i > 0 ? &self->layers[i - 1].tiling : NULL;
        self->layers[i] = (layer_plan){.radius = radius,
                                       .key = layers[i].key,
                                       .tiling = weald_tiling_plan(cell, previous, radius + widest),
                                       .cells = weald_cells_over(self->terrain, cell)};
        widest = radius > widest ? radius : widest;
    }
}

weald_scatter *weald_scatter_create(const weald_scatter_options *options,
                                    const weald_context *context, weald_error *error) {
    weald_scatter *self =
        weald_allocate(1, sizeof *self + options->layer_count * sizeof(layer_plan), error);
    if (!self) {
        return NULL;
    }
    *self = (weald_scatter){.sampler = options->sampler,
                            .terrain = options->terrain,
                            .sieve = options->sieve,
                            .layer_count = options->layer_count};
    plan_layers(self, options->layers);
    bool is_ready = self->sampler == WEALD_SAMPLER_NAIVE
                        ? throw_whole(self, context, error)
                        : (self->cache = weald_tile_cache_create(options->cache_bytes, make_tile,
                                                                 self, error)) != NULL;
    if (!is_ready) {
        weald_scatter_free(self);
        return NULL;
    }
    return self;
}

void weald_scatter_free(weald_scatter *scatter) {
    if (!scatter) {
        return;
    }
    for (int layer = 0; layer < scatter->layer_count; layer++) {
        free(scatter->layers[layer].whole.items);
    }
    weald_tile_cache_free(scatter->cache);
    free(scatter);
}

int64_t weald_scatter_pitch(const weald_scatter *scatter) {
    int64_t least = INT64_MAX;
    for (int layer = 0; layer < scatter->layer_count; layer++) {
        int64_t pitch = scatter->layers[layer].tiling.pitch;
        least = pitch < least ? pitch : least;
    }
    return least;
}
