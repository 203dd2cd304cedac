/* What keeps a dense forest within the graph's memory budget. Detail is chosen by size on screen,
 * so its cost grows with the plants per m². Past an ordinary forest's density, each level of detail
 * reaches only as far as a fixed number of plants, and plants that hide each other are left out. */
#pragma once

#include "forest/forest.h"

/* The levels of detail of one plant, past its impostor. */
enum { WEALD_COARSE_MESH, WEALD_FINE_MESH, WEALD_BRANCHES, WEALD_MESH_LEVELS };

/* Reaches are metres from the eye, along the ground; INFINITY in an ordinary forest. */
typedef struct {
    bool is_dense;
    bool has_growth;   /* Growing species thin themselves, so they never make a forest dense. */
    float tile_scale;  /* Tiles must be this many times smaller to hold single plants. */
    float stand_reach; /* Of impostors. */
    float plant_reach; /* Of plants that have a node each. */
    float mesh_reach[WEALD_SPECIES_LIMIT][WEALD_MESH_LEVELS];
    /* Of each species, only the tallest plant in a square this wide is drawn. 0: all are. */
    float thinning[WEALD_SPECIES_LIMIT];
} weald_density_limits;

/* From the densest stand that the table allows. `tallest` is the tallest prototype's height. */
weald_density_limits weald_density_limits_of(const weald_forest *forest, float tallest);

/* Whether both draw the same plants on the same tiles. */
bool weald_density_limits_agree(const weald_density_limits *a, const weald_density_limits *b);

/* Says what is drawn coarser, if anything is. */
void weald_density_limits_note(const weald_density_limits *limits, const weald_table *table,
                               const weald_context *context);

/* As weald_forest_gather_some, but only the plants that are drawn: the same ones in any region. */
bool weald_gather_drawn(const weald_forest *forest, const weald_density_limits *limits,
                        weald_region region, weald_plant_filter filter, weald_plant_list *plants,
                        weald_error *error);
