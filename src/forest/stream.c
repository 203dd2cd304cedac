/* A region is streamed in squares, row by row within bands that run north. The tiles that one row
 * shares with the next stay in the cache, and those behind are forgotten.
 *
 * Threads take squares in order, each into the next of a ring of slots. Whoever finds the oldest
 * slot ready delivers it, while the others go on planting. */
#include "forest/stream.h"

#include "core/parallel.h"
#include "forest/forest_parts.h"
#include "platform/lock.h"

enum { LEAST_BAND = 16, MOST_ROWS_KEPT = 32 }; /* Squares. */

typedef struct {
    const weald_forest *forest;
    const weald_stream_sink *sink;
    const weald_context *context;
    weald_box2i box, squares;
    int64_t pitch;
    size_t band, count, slot_count;
    weald_plant_list batches[WEALD_STREAM_SLOTS];

    size_t rows_kept;
    uint64_t began, row_ends[MOST_ROWS_KEPT]; /* By the cache's clock; a ring too. */

    weald_mutex lock; /* Over the rest. */
    weald_condition moved;
    size_t delivered;
    bool is_ready[WEALD_STREAM_SLOTS], is_delivering, has_failed;
} stream;

static weald_box2i square_at(const stream *self, size_t index) {
    /* Neighbours share tiles, so threads that took them together would wait for each other. */
    const size_t stride = 7; /* Divides no band, so it comes to every square. */
    int64_t step = (int64_t)(index / self->band);
    int64_t rows = self->squares.y1 - self->squares.y0;
    int64_t column = self->squares.x0 + step / rows * (int64_t)self->band +
                     (int64_t)(index * stride % self->band);
    int64_t row = self->squares.y0 + step % rows;
    return weald_box2i_overlap(
        weald_box2i_scaled((weald_box2i){column, row, column + 1, row + 1}, self->pitch),
        self->box);
}

static bool prepare(stream *self, size_t index, weald_error *error) {
    int slot = (int)(index % self->slot_count);
    weald_plant_list batch = self->batches[slot]; /* Clear of the other threads' cache lines. */
    batch.count = 0;
    weald_plant_filter listed = {.with_dead = self->forest->options.with_dead};
    bool gathered =
        weald_forest_gather_box(self->forest, square_at(self, index), listed, &batch, error);
    self->batches[slot] = batch;
    return gathered && (batch.count == 0 || !self->sink->prepare ||
                        self->sink->prepare(self->sink->user, slot, &batch, error));
}

static bool deliver(stream *self, size_t index, weald_error *error) {
    if ((index + 1) % self->band == 0) {
        uint64_t *row_end = &self->row_ends[index / self->band % self->rows_kept];
        *row_end = weald_tile_cache_forget(weald_scatter_cache(self->forest->scatter), self->began,
                                           *row_end);
    }
    int slot = (int)(index % self->slot_count);
    return self->batches[slot].count == 0 ||
           self->sink->deliver(self->sink->user, slot, &self->batches[slot], error);
}

/* False if another thread has failed meanwhile. */
static bool wait_for_slot(stream *self, size_t index) {
    weald_lock(&self->lock);
    while (!self->has_failed && index >= self->delivered + self->slot_count) {
        weald_condition_wait(&self->moved, &self->lock);
    }
    bool may_go_on = !self->has_failed;
    weald_unlock(&self->lock);
    return may_go_on;
}

static bool hand_in(stream *self, size_t index, bool is_good, weald_error *error) {
    weald_lock(&self->lock);
    self->is_ready[index % self->slot_count] = true;
    while (is_good && !self->has_failed && !self->is_delivering &&
           self->is_ready[self->delivered % self->slot_count]) {
        size_t oldest = self->delivered;
        self->is_delivering = true;
        weald_unlock(&self->lock);
        is_good = deliver(self, oldest, error);
        weald_lock(&self->lock);
        self->is_delivering = self->is_ready[oldest % self->slot_count] = false;
        self->delivered++;
        weald_condition_wake_all(&self->moved);
    }
    self->has_failed |= !is_good;
    weald_condition_wake_all(&self->moved);
    weald_unlock(&self->lock);
    return is_good;
}

/* It reports progress itself, so that a cancelling wakes the threads that wait. */
static bool stream_square(void *user, size_t index, int worker, weald_error *error) {
    stream *self = user;
    if (!wait_for_slot(self, index)) {
        return true;
    }
    double fraction = (double)index / (double)self->count;
    bool is_good = (worker > 0 || weald_progress(self->context, "planting", fraction, error)) &&
                   prepare(self, index, error);
    return hand_in(self, index, is_good, error);
}

/* Tiles along a band's edge are made twice. The farther they reach, the wider a band should be. */
static void lay_out(stream *self) {
    int64_t reach =
        weald_scatter_halo(self->forest->scatter, self->forest->wild_passes) / self->pitch / 2;
    self->rows_kept = reach < MOST_ROWS_KEPT ? reach + 1 : MOST_ROWS_KEPT;
    self->band = reach > 1 ? 3 * LEAST_BAND : LEAST_BAND;
    self->squares = weald_cells_over(self->box, self->pitch);
    size_t bands = (self->squares.x1 - self->squares.x0 + self->band - 1) / self->band;
    self->count = bands * self->band * (self->squares.y1 - self->squares.y0);
}

bool weald_forest_stream(const weald_forest *forest, weald_region region,
                         const weald_stream_sink *sink, const weald_context *context,
                         weald_error *error) {
    stream self = {.forest = forest,
                   .sink = sink,
                   .context = context,
                   .box = weald_region_box(region, forest->terrain),
                   .pitch = weald_scatter_pitch(forest->scatter, forest->wild_passes),
                   .slot_count = weald_min(4 * weald_threads(context), WEALD_STREAM_SLOTS),
                   .began = weald_tile_cache_forget(weald_scatter_cache(forest->scatter), 0, 0),
                   .lock = WEALD_MUTEX_INIT,
                   .moved = WEALD_CONDITION_INIT};
    if (weald_box2i_is_empty(self.box)) {
        return true;
    }
    lay_out(&self);
    bool streamed = weald_parallel_for(NULL, self.count, stream_square, &self, context, error) &&
                    weald_progress(context, "planting", 1, error);
    for (size_t slot = 0; slot < self.slot_count; slot++) {
        free(self.batches[slot].items);
    }
    return streamed;
}

typedef struct {
    weald_plant_sink *take;
    void *user;
} plain_sink;

static bool deliver_plainly(void *user, int slot, const weald_plant_list *batch,
                            weald_error *error) {
    (void)slot;
    const plain_sink *sink = user;
    return sink->take(sink->user, batch->items, batch->count, error);
}

bool weald_forest_plant(const weald_forest *forest, weald_region region, weald_plant_sink *sink,
                        void *user, const weald_context *context, weald_error *error) {
    plain_sink plain = {sink, user};
    return weald_region_check(region, error) &&
           weald_forest_stream(forest, region,
                               &(weald_stream_sink){.deliver = deliver_plainly, .user = &plain},
                               context, error);
}

/* In whole millimetres, so that every machine cuts at the same places. */
weald_region weald_forest_shard(const weald_forest *forest, weald_region region, int index,
                                int count) {
    weald_box2i box = weald_region_box(region, forest->terrain);
    bool is_wide = box.x1 - box.x0 > box.y1 - box.y0;
    int64_t *start = is_wide ? &box.x0 : &box.y0;
    int64_t *end = is_wide ? &box.x1 : &box.y1;
    int64_t length = *end - *start;
    *end = *start + length * (index + 1) / count;
    *start += length * index / count;
    return weald_box2i_region(box);
}
