/* Skeletons to bend, built without a grammar, and a tree with all that moves it. */
#pragma once

#include "physics/sway.h"

/* A straight stem of `count` segments, one unit tall. */
weald_skeleton pole_skeleton(int count);

/* That stem, with side branches that branch again, at random. */
weald_skeleton branching_skeleton(uint64_t seed);

typedef struct {
    weald_skeleton skeleton;
    weald_rig rig;
    weald_sway *sway;
} swaying_tree;

/* Takes `skeleton`. */
swaying_tree swaying_create(weald_skeleton skeleton, int bone_limit, float stiffness,
                            weald_stance stance);
void swaying_free(swaying_tree *tree);

/* How far the end of a segment is from its place at rest, in the tree's axes and units. */
vec3s swaying_shift(const swaying_tree *tree, size_t segment);

/* Fails unless every segment has its length to 0.1% and starts where its parent ends. */
void assert_whole(const swaying_tree *tree, const char *name);
