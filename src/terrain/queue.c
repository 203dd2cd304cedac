/* A binary heap of level and cell, packed so that one integer comparison orders both. */
#include "terrain/queue.h"

#include <string.h>

static const uint32_t SIGN = 0x80000000U;

static uint64_t pack(float level, size_t cell) {
    uint32_t bits;
    memcpy(&bits, &level, sizeof bits);
    return (uint64_t)(bits & SIGN ? ~bits : bits | SIGN) << 32 | cell;
}

static weald_queued unpack(uint64_t item) {
    uint32_t ordered = (uint32_t)(item >> 32);
    uint32_t bits = ordered & SIGN ? ordered & ~SIGN : ~ordered;
    weald_queued queued = {.cell = (uint32_t)item};
    memcpy(&queued.level, &bits, sizeof bits);
    return queued;
}

static void raise_item(uint64_t *items, size_t hole, uint64_t item) {
    for (; hole > 0 && item < items[(hole - 1) / 2]; hole = (hole - 1) / 2) {
        items[hole] = items[(hole - 1) / 2];
    }
    items[hole] = item;
}

bool weald_queue_push(weald_queue *queue, float level, size_t cell, weald_error *error) {
    if (!weald_list_reserve(queue, 1, error)) {
        return false;
    }
    raise_item(queue->items, queue->count++, pack(level, cell));
    return true;
}

/* The hole sinks all the way without a branch to mispredict, and the last item then rises into
 * place, which is seldom far (Floyd's variant). */
weald_queued weald_queue_pop(weald_queue *queue) {
    uint64_t *items = queue->items;
    uint64_t lowest = items[0];
    size_t last = --queue->count;
    size_t hole = 0;
    for (size_t child = 1; child < last; child = 2 * hole + 1) {
        child += items[child + 1] < items[child];
        items[hole] = items[child];
        hole = child;
    }
    raise_item(items, hole, items[last]);
    return unpack(lowest);
}
