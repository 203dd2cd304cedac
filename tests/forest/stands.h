/* Growing forests for tests, and a forester's figures worked out plainly. */
#pragma once

#include "forest/woodland.h"

/* The plants of a table with these options, in order of id. The caller frees the items. */
weald_plant_list stand_plants(woodland *land, const char *table, weald_forest_options options);

/* The defaults in a year, with the dead. */
weald_forest_options stand_in_year(double year);

weald_forest_options stand_of_age(double stand_age);

typedef struct {
    double stems, basal_area; /* On a hectare. */
    double mean_dbh, top_height;
} stand_figures;

/* Of the living trees in a region that are at least that thick. */
stand_figures stand_measure(const weald_plant_list *plants, weald_region region, float least_dbh);

bool stand_holds(weald_region region, const weald_plant *plant);

/* The plant with that id, or NULL. */
const weald_plant *stand_find(const weald_plant_list *plants, uint64_t id);

/* Checks that every field is the same. */
void stand_assert_same(const weald_plant *a, const weald_plant *b);
