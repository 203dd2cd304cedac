/* The course's rough model: a cylinder for each segment, and square leaves strewn around twigs. */
#pragma once

#include "tree/mesh.h"

/* It has no pictures, only these colours, as 0xRRGGBB. */
enum { WEALD_ROUGH_BARK_COLOR = 0x8B5A2B, WEALD_ROUGH_LEAF_COLOR = 0x3A5F0B };

typedef struct {
    int radial_divisions; /* The sides of a cylinder; 3 or more. */
    uint32_t seed;        /* Strews the leaves. */
} weald_rough_options;

weald_rough_options weald_rough_defaults(void);

/* The leaves come from the look's length, cutoff and density, not from the skeleton's own.
 * Every vertex is on bone 0. */
bool weald_rough_build(const weald_skeleton *skeleton, const weald_look *look,
                       const weald_rough_options *options, weald_tree_mesh *mesh,
                       weald_error *error);
