/* What the files behind forest.h share. */
#pragma once

#include "core/random.h"
#include "forest/forest.h"
#include "forest/hand_edits.h"
#include "forest/stocking.h"
#include "scatter/scatter.h"

/* Each species has two passes of disks. The first grows by itself, among the earlier species of its
 * layer. The second, `count` passes later, fills the room between those of the first, and grows
 * only where the species is sown by hand. Neither depends on hand edits, which only pick among
 * their disks: so an edit throws nothing anew, and moves nothing. */
struct weald_forest {
    const weald_maps *maps;
    const weald_table *table;
    weald_forest_options options;
    weald_box2i terrain;
    int count;                           /* Of species. */
    int species_of[WEALD_SPECIES_LIMIT]; /* Of each first pass: by layer, then by priority. */
    int pass_of[WEALD_SPECIES_LIMIT];    /* Of each species: its first. */
    int layer_of[WEALD_SPECIES_LIMIT];   /* Of each species, from 0 in the order of planting. */
    int64_t trunks[WEALD_SPECIES_LIMIT]; /* Of each species: the radius that other layers leave. */
    weald_pass passes[2 * WEALD_SPECIES_LIMIT];
    weald_habitats *habitats;
    weald_scatter *scatter;
    weald_hand_edits hand_edits;
    weald_stocking_model stocking;
};

enum {
    /* An id is the number of a square so small that no two plants can share it. */
    WEALD_ID_SQUARE = 64, /* Millimetres. */
    WEALD_ID_BITS = 26,   /* For each axis. */
};

enum { WEALD_DRAW_SURVIVAL, WEALD_DRAW_SEED, WEALD_DRAW_ROTATION, WEALD_DRAW_BRUSH };

static inline uint64_t weald_id_of(weald_survivor disk) {
    return (uint64_t)(disk.y / WEALD_ID_SQUARE) << WEALD_ID_BITS | disk.x / WEALD_ID_SQUARE;
}

/* The source of a plant's random numbers. */
static inline uint64_t weald_key_of(const weald_pass *pass, weald_survivor disk) {
    return weald_hash(~pass->key, weald_id_of(disk));
}

/* The millimetres of a region that are within a box from the origin. */
weald_box2i weald_region_box(weald_region region, weald_box2i within);

/* The farthest that one plant can displace another. */
int64_t weald_forest_reach(const weald_forest *forest);

/* Fills in the fates of its hand edits, once its trunks are known. */
void weald_forest_settle_edits(weald_forest *forest);

/* A note for each way in which edits do nothing, leaving out what was already so in `last`. */
void weald_forest_note_edits(const weald_forest *forest, const weald_forest *last,
                             const weald_context *context);

bool weald_forest_gather_box(const weald_forest *forest, weald_box2i box, weald_plant_list *plants,
                             weald_error *error);
