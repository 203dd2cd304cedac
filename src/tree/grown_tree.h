/* The one way from a model to an individual tree: grow it, size it, rig it, then mesh it. */
#pragma once

#include "tree/grow.h"
#include "tree/mesh.h"

/* All that sets one individual apart from others of its model. */
typedef struct {
    weald_grow_options growth;
    float height;       /* Metres; NaN keeps the model's own size. A life's height outranks it. */
    bool guesses_units; /* With no height, a model of a size that no plant has is rescaled. */
    bool is_simplified; /* If not, it has every segment that the turtle drew. */
    int bone_limit;
} weald_tree_description;

/* Bones for a tree that is shown alone. Pictures and files agree on it, and so on the pose. */
enum { WEALD_POSING_BONES = 400 };

/* Seed 1, simplified, at the model's own size. */
weald_tree_description weald_tree_description_defaults(void);

/* The very tree that a forest lists, on level ground: set `growth.life.slope` for a log. */
weald_tree_description weald_tree_description_of(const weald_plant *plant);

/* One with a life has its skeleton in metres. Dead wood has no leaves, and no bone but the ground.
 */
typedef struct {
    weald_tree_life life;
    weald_look look;
    weald_skeleton skeleton;
    vec3s bounds[2]; /* The skeleton's, at rest. */
    float height;    /* Metres that it was scaled to; NaN if it has the model's own size. For dead
                        wood, the living tree's. */
    float scale;     /* Metres for each of the skeleton's units. */
    weald_rig rig;
} weald_grown_tree;

/* Free the tree whether or not this succeeds. */
bool weald_grown_tree_create(weald_grown_tree *tree, const weald_model *model,
                             const weald_tree_description *description, weald_error *error);
void weald_grown_tree_free(weald_grown_tree *tree);

/* In the skeleton's units. */
bool weald_grown_tree_mesh(const weald_grown_tree *tree, weald_mesh_options options,
                           weald_tree_mesh *mesh, weald_error *error);

/* Of the trunk without its flare, in the skeleton's units. */
static inline float weald_grown_tree_foot_radius(const weald_grown_tree *tree) {
    return tree->skeleton.segments.count ? tree->skeleton.segments.items[0].r0 : 0;
}
