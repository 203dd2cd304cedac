/* The order of planting: by priority, and by row among equals. */
#pragma once

#include "species/table.h"

/* 0 for the species that is planted first. */
int weald_rank_of(const weald_table *table, int species);

/* The species of that rank; past either end, the first or the last. */
int weald_species_ranked(const weald_table *table, int rank);
