/* A forest, asked a piece at a time. */
#pragma once

#include "core/memory.h"
#include "species/habitat.h"
#include "species/table.h"
#include "terrain/maps.h"

typedef WEALD_LIST(weald_plant) weald_plant_list;

const weald_maps *weald_forest_maps(const weald_forest *forest);
const weald_table *weald_forest_table(const weald_forest *forest);
const weald_habitats *weald_forest_habitats(const weald_forest *forest);
weald_forest_options weald_forest_settings(const weald_forest *forest);

/* The part of a region that is on the terrain. */
weald_region weald_forest_clip(const weald_forest *forest, weald_region region);

/* Refuses one that is reversed, or not made of numbers. It may be empty. */
bool weald_region_check(weald_region region, weald_error *error);

/* Appends a region's plants to `plants`, working on the calling thread alone. Many threads may ask
 * at once, and asking again near the same place is cheap. */
bool weald_forest_gather(const weald_forest *forest, weald_region region, weald_plant_list *plants,
                         weald_error *error);

typedef struct {
    bool with_dead;
    float least_height; /* Metres. */
} weald_plant_filter;

/* The same, for a caller that wants other plants than a list would hold. */
bool weald_forest_gather_some(const weald_forest *forest, weald_region region,
                              weald_plant_filter filter, weald_plant_list *plants,
                              weald_error *error);

/* weald_forest_survival, and why. Unlike weald_habitats_explain, this knows of hand edits: it may
 * blame "brush".
 */
weald_explanation weald_forest_explain(const weald_forest *forest, int species, double x, double y);

/* The plants of each species per m² to expect around a place, from the maps alone, without
 * planting. `stocking` has one entry for each species. */
void weald_forest_stocking(const weald_forest *forest, double x, double y, float *stocking);
