/* Where leaves stand, and which way they face. */
#pragma once

#include "tree/language/settings.h"
#include "tree/skeleton.h"

enum { WEALD_LEAF_LIMIT = 2000000 };

/* Turns a leaf about the foot of its stalk: towards the light, then at random. */
void weald_leaf_pose(weald_leaf *leaf, const weald_settings *settings, uint64_t key);

/* The course's rule: `leaves_density` leaves on each segment whose first radius is below
 * `length` × `leaves_cutoff`. */
bool weald_foliage_place(weald_skeleton *skeleton, const weald_settings *settings, uint64_t key,
                         weald_error *error);

/* A unit vector; all are equally likely. */
vec3s weald_random_direction(uint64_t key);
