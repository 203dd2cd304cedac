/* Sierpinski's cube and tetrahedron: the paper's two test models, which have no finest level. */
#pragma once

#include "weald.h"

/* The unit cube. A child's id is x + 3y + 9z, for its place among the thirds. */
extern const weald_shape weald_sierpinski_cube;

/* Upright, with edges of one unit. A child's id is the number of its corner; 3 is the top. */
extern const weald_shape weald_sierpinski_tetrahedron;
