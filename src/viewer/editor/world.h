/* The forest of one draft, with its terrain and maps. It is immutable once built, so background
 * jobs may read it while the next is made. It is reference counted. */
#pragma once

#include "forest/forest.h"
#include "viewer/editor/draft.h"

typedef struct world_part world_part;

typedef struct {
    weald_path path;
    uint64_t version;
} world_file;

typedef struct {
    draft source;
    const weald_terrain *terrain;
    const weald_maps *maps;
    weald_forest *forest;
    WEALD_LIST(world_file) files; /* Its inputs but the table and the scene, as it read them. */

    int holders;
    world_part *terrain_part, *maps_part; /* Shared with other worlds. */
} world;

/* Holds a copy of the draft, and nothing else until it is built. */
world *world_create(const draft *source, weald_error *error);

/* Shares with `last`, if there is one, whatever the draft leaves alone. Any thread may do this. */
bool world_build(world *next, const world *last, const weald_context *context, weald_error *error);

/* Only the window's thread holds and releases. */
world *world_hold(world *held);
void world_release(world *held);

static inline const weald_table *world_table(const world *of) {
    return of->source.document.table;
}

/* 0 while the input files are unchanged; otherwise a hash that changes with each save of one. */
uint64_t world_staleness(const world *of);
