/* The camera's dive from a first view to one leaf. */
#pragma once

#include "scene/forest/landscape.h"

typedef struct {
    weald_view start;
    double leaf[3];
} dive;

/* The highest leaf of the tallest tree near the ground view; that view's eye, if there is none. */
bool dive_find_leaf(const weald_landscape *landscape, const weald_view *ground, double leaf[3],
                    weald_error *error);

/* Straight at the leaf, covering the same share of what is left in each frame. `user` is a dive,
 * and `progress` is from 0 to 1. */
weald_view diving(const void *user, double progress);
