/* What all the nodes of a forest's graph share: the forest, its ground, prototypes and light. */
#pragma once

#include "forest/forest.h"
#include "graph/graph.h"
#include "lod/background_bake.h"
#include "lod/density_limits.h"
#include "scene/ground.h"

typedef struct {
    weald_daylight daylight;
    weald_region region; /* Only the trees in it are shown. */
    /* How tall the tallest tree looks, in tolerances, where it stops being painted on its tile and
     * stands up as an impostor. */
    float impostor_size;
} weald_landscape_options;

/* What all the forest's nodes share. They only read it. */
typedef struct {
    const weald_forest *forest;
    weald_landscape_options options;
    weald_ground ground;
    weald_grid sun; /* The share of the sun that clears each cell's horizon. */
    weald_prototype_cache prototypes;
    weald_density_limits limits;
    weald_mipmap grain;
    weald_image clouds;
    int edition; /* Rises whenever the impostor views, the models or the clouds change. */

    /* Until `is_baked`, the impostor views and clouds may be low-resolution drafts, or lit by an
     * earlier sun. */
    bool is_baked, is_held;
    weald_background_bake *bake; /* Under way, or NULL. */
    int threads;
} weald_landscape;

weald_landscape_options weald_landscape_defaults(void);

/* Free it whether or not this succeeds, and after any graph that was made from it. */
bool weald_landscape_create(weald_landscape *landscape, const weald_forest *forest,
                            const weald_landscape_options *options, const weald_context *context,
                            weald_error *error);
void weald_landscape_free(weald_landscape *landscape);

/* Replaces the drafts with the background bake's results, and renews `graph`. With `wait` it
 * ends any hold and blocks; without, it acts only if the bake is done. */
bool weald_landscape_finish_bake(weald_landscape *landscape, weald_graph *graph, bool wait,
                                 weald_error *error);

/* No background bake runs while the landscape is held, so that it may be revised. This never
 * waits: call it again until it returns true. */
bool weald_landscape_hold(weald_landscape *landscape, bool is_held);

/* The size of detail at which the canopy, painted on the tiles, hands over to impostors. */
double weald_landscape_canopy_precision(const weald_landscape *landscape);

/* A frame's tolerance: `wanted`, unless impostors would then pass the density limits' reach. */
double weald_landscape_tolerance(const weald_landscape *landscape, const weald_view *view,
                                 double wanted);

/* How far growing trees close in over a place, from 0 in the open to 1 among tall stands. It
 * changes smoothly over some tens of metres. */
float weald_landscape_closure(const weald_landscape *landscape, double x, double y);

/* The box around a region's ground, from `low` to `high`, and any tree on it. */
weald_box weald_wooded_box(const weald_landscape *landscape, weald_region region, double low,
                           double high);

static const weald_placement WEALD_IN_PLACE = {.scale = 1}; /* All the forest's nodes share axes. */
