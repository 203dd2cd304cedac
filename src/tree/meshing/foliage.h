/* A plant's leaves as cards. */
#pragma once

#include "tree/meshing/meshing.h"

/* How many of a level's `budget` triangles the bark must leave for the leaves. */
size_t weald_foliage_claim(const weald_meshing *job, size_t budget);

/* Makes `mesh->leaves`: a card for each leaf if `budget` triangles allow it, and otherwise one for
 * each clump. Clumps also make up for the cover of the wood that `mesh->bark` leaves out. */
bool weald_foliage_build(const weald_meshing *job, size_t budget, weald_tree_mesh *mesh,
                         weald_error *error);
