/* The camera's dive from a first view to one leaf. */
#pragma once

#include "lod/landscape.h"

typedef struct {
    weald_view start;
    double leaf[3];
} dive;

/* Picks a high leaf that faces the dive's start, on the tallest tree near the ground view; that
 * view's eye, if there is none. */
bool dive_find_leaf(dive *path, const weald_landscape *landscape, const weald_view *ground,
                    weald_error *error);

/* Straight at the leaf, covering the same share of what is left in each frame. `user` is a dive,
 * and `progress` is from 0 to 1. */
weald_view dive_view(const void *user, double progress);
