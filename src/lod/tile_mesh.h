/* A tile's surface: a grid as coarse as its shape allows, skirts that close the cracks between
 * levels, and walls at the terrain's edge. */
#pragma once

#include "lod/tile_painting.h"

/* Also sets the tile's `low` and `high`. `parent` is NULL for the root. */
bool weald_tile_mesh_build(weald_tile *tile, const weald_tile *parent,
                           const weald_tile_painting *painting, weald_error *error);
void weald_tile_mesh_free(weald_tile_mesh *mesh);

/* Tiles are renewed in any order, so one may have been built on a parent that has since been
 * replaced. This makes it start from the present one again, and says whether it had to. */
bool weald_tile_mesh_follow(weald_tile *tile, const weald_tile *parent, float base);

/* The height of the drawn surface. */
float weald_tile_mesh_height(const weald_tile *tile, double x, double y);

/* Heights between which the ground lies in a part of the tile. */
void weald_tile_mesh_range(const weald_tile *tile, weald_region region,
                           const weald_landscape *landscape, float *low, float *high);

/* Adds vertical occluders inside the ground, which hide what is behind a hill. */
void weald_tile_mesh_occlude(const weald_tile *tile, const weald_landscape *landscape,
                             weald_canvas *canvas);
