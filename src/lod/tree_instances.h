/* The trees of a region, with what they need to be drawn: an impostor, a colour and their light. */
#pragma once

#include "lod/landscape.h"

typedef struct {
    weald_plant plant;
    int example;   /* In the prototype cache. */
    float breadth; /* How much broader it is than the example, at the same height. */
    float spread;  /* Its crown's radius, in heights. */
    bool is_overtopped;
    vec3s tint;
    weald_tree_light tree_light;
    /* How far away it is an impostor, over how far most trees are: less for a shrub, and more for
     * an emergent. Emergents thin out with distance, so that no line shows where impostors end.
     * 0 for a log or a stump, which has no impostor. */
    float range;
    /* It changes with anything for which the tree must be grown again, but for growth itself. */
    uint64_t identity;
} weald_tree_instance;

typedef WEALD_LIST(weald_tree_instance) weald_tree_instances;

/* A tree comes out the same in any region. The caller frees the items. */
bool weald_tree_instances_gather(weald_tree_instances *trees, const weald_landscape *landscape,
                                 weald_region region, weald_error *error);

/* The same for a tile with texels this wide. It also takes the trees outside whose crowns or
 * shadows reach in, and leaves out growing plants that are too small to show. */
bool weald_tree_instances_to_paint(weald_tree_instances *trees, const weald_landscape *landscape,
                                   weald_region region, double texel, weald_error *error);

/* How far a shadow is followed, in metres along the ground. */
float weald_shadow_reach(const weald_landscape *landscape);

/* Where the trees stand that may shade a region. */
weald_region weald_shading_region(const weald_landscape *landscape, weald_region region);
