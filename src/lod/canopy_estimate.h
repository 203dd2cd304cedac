/* Paints a far tile's canopy from what the maps predict, with no trees. */
#pragma once

#include "lod/tile_painting.h"

void weald_canopy_estimate(const weald_tile_painting *painting);
