/* All that criteria look at on one terrain. Each chart is made when it is first needed, and is
 * shared with the atlases that are revised from this one. */
#pragma once

#include "species/criterion.h"
#include "species/distribution.h"
#include "species/mask_classes.h"
#include "species/minmax_pyramid.h"
#include "terrain/maps.h"

#include <stdatomic.h>

typedef struct {
    weald_grid grid; /* For aspect, the heights; for patches, the noise of mottle.h. */
    weald_minmax_pyramid envelope;
    weald_distribution distribution;
    double north;     /* For aspect: the terrain's. */
    uint64_t version; /* Of a mask's file and classes. */
    bool owns_grid;
    atomic_int users;
} weald_factor_map;

typedef struct weald_factor_maps weald_factor_maps;

/* `last` may be NULL. */
weald_factor_maps *weald_factor_maps_create(weald_factor_maps *last, const weald_maps *maps,
                                            uint64_t seed, weald_error *error);
void weald_factor_maps_free(weald_factor_maps *factor_maps);

/* Many threads may ask at once. */
const weald_factor_map *weald_factor_maps_get(weald_factor_maps *factor_maps, weald_factor factor,
                                              const weald_context *context, weald_error *error);

/* Coarse cells that are 1 where any ground is neither missing nor under the sea or a lake. */
const weald_factor_map *weald_factor_maps_land(const weald_factor_maps *factor_maps);

/* Loads a mask, unless this factor maps or `last` has it as it is now. One for each species at
 * most. */
const weald_factor_map *weald_factor_maps_mask(weald_factor_maps *factor_maps,
                                               const weald_factor_maps *last, const char *path,
                                               const weald_mask_classes *classes,
                                               const weald_context *context, weald_error *error);

/* The compass degrees that the ground faces, from 0 up to 360; NaN where it is level. */
float weald_aspect_at(const weald_factor_map *aspect, double x, double y);
