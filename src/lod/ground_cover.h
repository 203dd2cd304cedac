/* Grass, flowers and ferns at eye level, in small squares on the finest tiles. */
#pragma once

#include "graph/graph.h"

static const double WEALD_GROUND_COVER_PRECISION = 0.125; /* Metres: what bare ground lacks. */
static const float WEALD_TALLEST_TUFT = 1.8F;             /* Metres. */

/* Adds squares all over the tile at `node`, with ids from `first_id` on. */
bool weald_ground_cover_add(weald_node *node, uint64_t first_id, weald_error *error);
