/* A region's trees, drawn as impostors. A stand divides into smaller ones, then into plants. */
#pragma once

#include "lod/landscape.h"

/* Adds a stand on ground that lies from `low` to `high`. */
bool weald_stand_add(weald_node *parent, uint64_t id, weald_region region, float low, float high,
                     weald_error *error);

/* False for a stand whose plants would be beyond the density limits' reach. */
bool weald_stand_may_refine(const weald_node *node, const double eye[3]);
