/* The tiles that were needed last, within a budget that grows only if a single task needs more.
 * Threads share it, and so do the forests that are revised from one another. */
#pragma once

#include "core/linked_list.h"
#include "scatter/disk.h"

typedef struct {
    uint64_t fingerprint; /* Of all that the tile's disks depend on. */
    int64_t column, row;
} weald_tile_key;

typedef struct {
    weald_survivor_list survivors;
    weald_survivor_list rim; /* Its disks that other tiles could meet, even those that died. */
} weald_disk_tile;

/* Fills an empty tile. It may borrow other tiles, so long as none of them needs this one. */
typedef bool weald_tile_maker(void *user, weald_disk_tile *tile, weald_error *error);

typedef struct weald_tile_cache weald_tile_cache;

weald_tile_cache *weald_tile_cache_create(size_t budget_bytes, weald_error *error);

/* The same cache, which must now be released once more. */
weald_tile_cache *weald_tile_cache_share(weald_tile_cache *cache);
void weald_tile_cache_release(weald_tile_cache *cache);

/* Finds the tile, makes it, or waits for the thread that is making it. Give it back after use. */
const weald_disk_tile *weald_tile_borrow(weald_tile_cache *cache, weald_tile_key key,
                                         weald_tile_maker *make, void *user, weald_error *error);
void weald_tile_return(weald_tile_cache *cache, const weald_disk_tile *tile);

/* No tile that is used while a task lasts is forgotten before it ends. Making a tile is one. */
typedef struct weald_tile_task {
    uint64_t began;
    weald_link in_queue;
} weald_tile_task;

void weald_tile_task_begin(weald_tile_cache *cache, weald_tile_task *task);
void weald_tile_task_end(weald_tile_cache *cache, weald_tile_task *task);

/* Forgets the tiles that were made after one time and last used before another, and returns the
 * time now. Time is by the cache's own clock, which starts at 0. */
uint64_t weald_tile_cache_forget(weald_tile_cache *cache, uint64_t made_after,
                                 uint64_t used_before);
