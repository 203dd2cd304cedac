/* The shadows that the terrain casts on itself. */
#pragma once

#include "scene/daylight.h"
#include "scene/ground.h"

/* Creates a grid of the share of the sun that clears each cell's horizon. Free it whether or not
 * this succeeds. */
bool weald_terrain_shadow_create(weald_grid *sun, const weald_ground *ground,
                                 const weald_daylight *daylight, const weald_context *context,
                                 weald_error *error);
