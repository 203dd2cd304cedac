/* A tile as a node of the graph. It divides into four tiles, and adds stands where the painted
 * canopy ends and ground cover on the finest level. */
#pragma once

#include "lod/tile.h"

extern const weald_node_kind weald_tile_kind;
