/* Small forests for tests. */
#pragma once

#include "forest/forest.h"

typedef float woodland_ground(double x, double y);

typedef struct {
    weald_terrain *terrain;
    weald_maps *maps;
    weald_table *table;
    weald_forest *forest;
} woodland;

extern const weald_region EVERYWHERE;

woodland_ground woodland_level; /* At 100 m. */

/* A terrain of square cells and its maps, with a sea at `water_level` but no lake or river. */
woodland woodland_make(int columns, int rows, double cell, woodland_ground *ground,
                       double water_level);

/* Replaces the forest. `table` is a table's text, or the name of a shipped one. */
void woodland_sow(woodland *self, const char *table, weald_sampler sampler, uint64_t seed);

/* Replaces the forest by one revised from it, and returns the old one with its table. */
woodland woodland_revise(woodland *self, const char *table, const weald_forest_options *options);

/* In order of id. The caller frees the items. */
weald_plant_list woodland_plants(const woodland *self, weald_region region, int threads);
void woodland_sort(weald_plant_list *plants);

bool woodland_is_same(const weald_plant *a, const weald_plant *b);
size_t woodland_count(const weald_plant_list *plants, int species);

void woodland_free(woodland *self);
