/* How large a forest is, and a small terrain to compare it with. */
#pragma once

#include "weald.h"

/* The trees that the maps predict, from a lattice of places. */
double bench_count_trees(const weald_forest *forest);

/* The middle tenth, each way. */
weald_terrain *bench_cut_middle(const weald_grid *heights, weald_error *error);
