/* What a forest knows of one tree's life, and its shape must show. */
#pragma once

#include "core/maths.h"
#include "weald.h"

/* Lengths are in metres. Any size may be NaN, which leaves it to the model. */
typedef struct {
    float height;       /* Of the highest leaf; a dead tree's when it died. */
    float dbh;          /* The diameter of the thickest stem at 1.3 m, in centimetres. */
    float crown_radius; /* Half the width of the foliage, as a mean over all directions. */
    float crown_base;   /* The height of the lowest leaf. */
    float crowding;     /* 0 in the open, to 1 inside a stand. */
    vec2s light;        /* Towards the open side, along the tree's own x and z; 0 to 1 long. */
    weald_plant_state state;
    float decay;     /* Of dead wood: 0 to 1. */
    bool is_charred; /* Likewise. */
    float slope;     /* The ground's rise for each metre along +x, which is where a log lies. */
} weald_tree_life;

static const float WEALD_BREAST_HEIGHT = 1.3F;

/* Alive, in the open, and with no size given. */
weald_tree_life weald_tree_life_timeless(void);

/* Whether the tree is just as its model draws it. */
bool weald_tree_life_is_timeless(const weald_tree_life *life);

/* On level ground. */
weald_tree_life weald_tree_life_of(const weald_plant *plant);

/* With each missing size replaced by a usual one for the other sizes, or for `age` (0 to 1). */
weald_tree_life weald_tree_life_completed(weald_tree_life life, float age);

bool weald_tree_life_check(const weald_tree_life *life, weald_error *error);
