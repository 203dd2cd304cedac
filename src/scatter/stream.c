/* A region is streamed in squares, row by row within bands that run north. A band is narrow enough
 * that the tiles which one row shares with the next are still in the cache. */
#include "scatter/stream.h"

#include "core/parallel.h"
#include "scatter/forest_parts.h"

enum { BAND_SQUARES = WEALD_STREAM_SLOTS };

typedef struct {
    const weald_forest *forest;
    const weald_stream_sink *sink;
    weald_box box;
    int64_t pitch, column, row; /* The row's first square. */
    weald_plant_list squares[BAND_SQUARES];
} stream;

static bool gather_square(void *user, size_t index, int worker, weald_error *error) {
    (void)worker;
    stream *self = user;
    /* Neighbours share tiles, so threads that took them together would wait for each other. */
    const size_t stride = 13; /* Odd, so that it comes to every square. */
    int slot = (int)(index * stride % BAND_SQUARES);
    weald_box square = {self->column + slot, self->row, self->column + slot + 1, self->row + 1};
    weald_box box = weald_box_overlap(weald_box_scaled(square, self->pitch), self->box);
    weald_plant_list *plants = &self->squares[slot];
    plants->count = 0;
    return weald_forest_gather_box(self->forest, box, plants, error) &&
           (plants->count == 0 || !self->sink->prepare ||
            self->sink->prepare(self->sink->user, slot, plants, error));
}

static bool stream_row(stream *self, const weald_context *context, weald_error *error) {
    bool streamed = weald_parallel_for(NULL, BAND_SQUARES, gather_square, self, context, error);
    for (int slot = 0; slot < BAND_SQUARES && streamed; slot++) {
        const weald_plant_list *plants = &self->squares[slot];
        streamed = plants->count == 0 || self->sink->deliver(self->sink->user, slot, plants, error);
    }
    return streamed;
}

bool weald_forest_stream(const weald_forest *forest, weald_region region,
                         const weald_stream_sink *sink, const weald_context *context,
                         weald_error *error) {
    stream self = {.forest = forest,
                   .sink = sink,
                   .box = weald_region_box(region, forest->terrain),
                   .pitch = weald_scatter_pitch(forest->scatter, forest->count)};
    if (weald_box_is_empty(self.box)) {
        return true;
    }
    weald_box squares = weald_cells_over(self.box, self.pitch);
    int64_t rows = squares.y1 - squares.y0;
    int64_t steps = rows * ((squares.x1 - squares.x0 + BAND_SQUARES - 1) / BAND_SQUARES);
    bool streamed = true;
    for (int64_t step = 0; step < steps && streamed; step++) {
        self.column = squares.x0 + step / rows * BAND_SQUARES;
        self.row = squares.y0 + step % rows;
        streamed = stream_row(&self, context, error) &&
                   weald_progress(context, "planting", (double)(step + 1) / (double)steps, error);
    }
    for (int i = 0; i < BAND_SQUARES; i++) {
        free(self.squares[i].items);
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
    return weald_forest_stream(forest, region,
                               &(weald_stream_sink){.deliver = deliver_plainly, .user = &plain},
                               context, error);
}

/* In whole millimetres, so that every machine cuts at the same places. */
weald_region weald_forest_shard(const weald_forest *forest, weald_region region, int index,
                                int count) {
    weald_box box = weald_region_box(region, forest->terrain);
    bool is_wide = box.x1 - box.x0 > box.y1 - box.y0;
    int64_t *start = is_wide ? &box.x0 : &box.y0;
    int64_t *end = is_wide ? &box.x1 : &box.y1;
    int64_t length = *end - *start;
    *end = *start + length * (index + 1) / count;
    *start += length * index / count;
    return weald_box_region(box);
}
