/* Where plants come from. A forest asks each of its sources for a box, in order of precedence, and
 * a plant gives way to those that earlier sources have placed. */
#pragma once

#include "forest/forest_parts.h"
#include "forest/plant_grid.h"

/* What the sources of one box share. */
typedef struct {
    const weald_forest *forest;
    weald_box2i box;
    weald_plant_filter filter;
    weald_plant_list *plants;
    weald_plant_grid taken; /* Reaches beyond the box, as far as a plant can displace another. */

    bool is_edited;                        /* Whether any hand edit is near. */
    weald_box2i sown[WEALD_SPECIES_LIMIT]; /* Holds all the sowing of each wild pass. */
    WEALD_LIST(uint32_t) plantings;        /* The edits that plant a tree; some come twice. */
    weald_local_plan plan;
    weald_survivor_list disks; /* Scratch. */
} weald_gathering;

typedef struct weald_source weald_source;

/* Adds its plants within the box by weald_gathering_add, and joins to `taken` those that later
 * sources must keep clear of. What it adds must not depend on the box. */
typedef bool weald_source_gather(const weald_source *source, weald_gathering *job,
                                 weald_error *error);

struct weald_source {
    weald_source_gather *gather;
    int pass;    /* Of disks, if it has one. */
    bool is_met; /* Whether any later source must keep clear of its plants. */
};

weald_source_gather weald_gather_planted;      /* Single trees, planted by hand. */
weald_source_gather weald_gather_timeless;     /* A pass of one species: a plant on each disk. */
weald_source_gather weald_gather_rows;         /* The rows of each replanting. */
weald_source_gather weald_gather_regeneration; /* A guild: cohorts of trees around each disk. */

/* ---- For the sources ---- */

/* `plant` has its id, species, seed, size and state; this gives it its place and rotation. It is
 * left out if the filter does not want it. */
bool weald_gathering_add(weald_gathering *job, weald_plant *plant, weald_point2i spot, uint64_t key,
                         weald_error *error);

/* The plant of a timeless species on a disk. */
weald_plant weald_timeless_plant(const weald_forest *forest, int species, weald_survivor disk,
                                 uint32_t seed);

weald_occupant weald_occupant_of(const weald_forest *forest, int species, weald_point2i spot);

/* Whether brushes and earlier plants leave a growing tree its spot. */
bool weald_gathering_admits_tree(const weald_gathering *job, int species, weald_point2i spot,
                                 uint64_t key);

static inline weald_point weald_place_of(weald_point2i spot) {
    return (weald_point){weald_metres(spot.x), weald_metres(spot.y)};
}
