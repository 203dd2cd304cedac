/* A plant's leaves as cards. */
#pragma once

#include "tree/meshing/meshing.h"

/* A card for each leaf if `budget` triangles allow it, and otherwise one for each clump. */
bool weald_foliage_build(const weald_meshing *job, size_t budget, weald_mesh *mesh,
                         weald_error *error);
