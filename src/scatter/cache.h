/* The tiles that were needed last, within a budget that grows only if a single tile needs more.
 * Threads share it. */
#pragma once

#include "scatter/disk.h"

typedef struct {
    int layer;
    int64_t column, row;
} weald_tile_key;

typedef struct {
    weald_spot_list survivors;
    weald_spot_list rim; /* Its disks that other tiles could meet, whether or not they survived. */
} weald_tile;

/* Fills an empty tile. It may borrow other tiles, so long as none of them needs this one. */
typedef bool weald_tile_maker(const void *user, weald_tile_key key, weald_tile *tile,
                              weald_error *error);

typedef struct weald_tile_cache weald_tile_cache;

weald_tile_cache *weald_tile_cache_create(size_t budget_bytes, weald_tile_maker *make,
                                          const void *user, weald_error *error);
void weald_tile_cache_free(weald_tile_cache *cache);

/* Finds the tile, makes it, or waits for the thread that is making it. Give it back after use. */
const weald_tile *weald_tile_borrow(weald_tile_cache *cache, weald_tile_key key,
                                    weald_error *error);
void weald_tile_return(weald_tile_cache *cache, const weald_tile *tile);
