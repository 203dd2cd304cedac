/* What the files behind forest.h share. */
#pragma once

#include "core/random.h"
#include "forest/forest.h"
#include "forest/growth/growth.h"
#include "forest/hand_edits.h"
#include "forest/region.h"
#include "forest/stocking.h"
#include "scatter/scatter.h"

/* Each timeless species has two passes of disks, and so has each guild of growing ones. The wild
 * pass grows by itself, among the earlier ones of its layer. The sown pass, `wild_passes` later,
 * fills the room between its disks, and grows only where a brush sows. Neither depends on hand
 * edits, which only pick among their disks: so an edit throws nothing anew, and moves nothing. */
struct weald_forest {
    const weald_maps *maps;
    const weald_table *table;
    weald_forest_options options;
    weald_box2i terrain;

    int count;                           /* Of species. */
    int pass_of[WEALD_SPECIES_LIMIT];    /* Of each species: its wild one. */
    int layer_of[WEALD_SPECIES_LIMIT];   /* Of each species, from 0 in the order of planting. */
    int64_t trunks[WEALD_SPECIES_LIMIT]; /* Of each species: the radius that other layers leave. */

    int wild_passes;                    /* By layer, then by priority. */
    int leader_of[WEALD_SPECIES_LIMIT]; /* Of each of those: its first species. */
    weald_pass passes[2 * WEALD_SPECIES_LIMIT];

    /* The farthest that a plant can displace another, by its trunk or by its disk; and that a
     * change to any disk can show. */
    int64_t trunk_reach, disk_reach, influence;

    weald_habitats *habitats;
    weald_scatter *scatter;
    weald_hand_edits hand_edits;
    weald_growth growth;
    weald_stocking_model stocking;
};

/* NULL for the wild pass of a timeless species. */
static inline const weald_guild *weald_guild_of(const weald_forest *forest, int pass) {
    int guild = forest->growth.guild_of[forest->leader_of[pass]];
    return guild < 0 ? NULL : &forest->growth.guilds[guild];
}

/* The sites of a guild on a hectare of closed forest. */
static inline float weald_closed_sites(const weald_forest *forest, int pass) {
    return 1e4F * forest->stocking.full_stand[pass] * forest->stocking.filling[pass];
}

enum { WEALD_GROWING_TRUNK = 400 }; /* The radius in millimetres that other plants leave it. */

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

/* Fills in the fates of its hand edits, once its trunks are known. */
void weald_forest_settle_edits(weald_forest *forest);

/* A note for each way in which edits do nothing, leaving out what was already so in `last`. */
void weald_forest_note_edits(const weald_forest *forest, const weald_forest *last,
                             const weald_context *context);

bool weald_forest_gather_box(const weald_forest *forest, weald_box2i box, weald_plant_filter filter,
                             weald_plant_list *plants, weald_error *error);
