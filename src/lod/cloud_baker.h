/* Fair-weather cumulus, painted once for the whole sky. */
#pragma once

#include "core/image.h"

/* A stereographic picture, with the zenith in its middle and the horizon touching its sides; its
 * first row is south. Red is the share that cloud hides, and green how much sun that cloud has. */
bool weald_clouds_paint(weald_image *picture, vec3s to_sun, const weald_context *context,
                        weald_error *error);
