/* Where a ray meets what the forest's nodes draw, for picking. Each gives the metres along a unit
 * `direction`, or INFINITY. */
#pragma once

#include "scene/forest/survey.h"
#include "scene/part.h"

double weald_meet_ground(const weald_landscape *landscape, weald_region within,
                         const double from[3], const double direction[3]);

/* An impostor, as a crown on a trunk. */
double weald_meet_standing(const weald_landscape *landscape, const weald_standing *tree,
                           const double from[3], const double direction[3]);

/* The triangles at rest, with their cards whole. */
double weald_meet_part(const weald_specimen *specimen, const weald_part *part, const double from[3],
                       const double direction[3]);
