/* Lists of cells, and a queue that yields the lowest cell first. */
#pragma once

#include "core/memory.h"

typedef WEALD_LIST(uint32_t) weald_cell_list;

/* A heap. Starts as {0}; free its `items`. Equal levels leave in the order of their cells. */
typedef WEALD_LIST(uint64_t) weald_queue;

typedef struct {
    float level;
    uint32_t cell;
} weald_queued;

bool weald_queue_push(weald_queue *queue, float level, size_t cell, weald_error *error);

/* The queue must not be empty. */
weald_queued weald_queue_pop(weald_queue *queue);
