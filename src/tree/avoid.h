/* Keeping branches out of each other's way. */
#pragma once

#include "tree/language/settings.h"
#include "tree/skeleton.h"

/* Bends or prunes, as the settings ask, each branch that would come within `clearance` of heavier
 * wood. A branch that starts that near may stay, provided that it moves away. What would enter
 * the ground is pruned. */
bool weald_skeleton_avoid(weald_skeleton *skeleton, const weald_settings *settings,
                          weald_error *error);
