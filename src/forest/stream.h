/* A region's plants in batches, in memory that does not grow with their number. */
#pragma once

#include "forest/forest.h"

enum { WEALD_STREAM_SLOTS = 128 };

/* `slot` is below WEALD_STREAM_SLOTS, and is this batch's own until it is delivered. */
typedef bool weald_batch_taker(void *user, int slot, const weald_plant_list *batch,
                               weald_error *error);

typedef struct {
    weald_batch_taker *prepare; /* On any thread, for several batches at once. May be NULL. */
    weald_batch_taker
        *deliver; /* Then one at a time, in an order that the thread count does not change. */
    void *user;
} weald_stream_sink;

bool weald_forest_stream(const weald_forest *forest, weald_region region,
                         const weald_stream_sink *sink, const weald_context *context,
                         weald_error *error);
