/* Paints trees onto a tile: their shadows, their shelter and, from afar, their crowns. */
#pragma once

#include "scene/forest/painting.h"

/* From each tree where they are large enough to tell apart; otherwise from the maps alone. */
bool weald_canopy_paint(const weald_painting *painting, weald_region region, weald_error *error);
