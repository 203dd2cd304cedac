/* Paints trees onto a tile: their shadows, their shelter and, from afar, their crowns. */
#pragma once

#include "lod/tile_painting.h"

/* From each of the painting's trees, which it sorts. */
void weald_canopy_paint(const weald_tile_painting *painting);

/* From the maps alone. */
void weald_canopy_estimate(const weald_tile_painting *painting);
