/* A square of terrain in a quadtree: a mesh, and a picture with the light baked in. From afar the
 * canopy is part of both; nearer, the tile is bare ground and a stand holds its trees. */
#pragma once

#include "lod/draw_list.h"
#include "lod/emergents.h"
#include "lod/landscape.h"
#include "scene/land.h"

enum {
    WEALD_TILE_SIDE = WEALD_PATCH_SIDE
}; /* Texels; the outer ones are centred on the tile's edges. */

typedef struct {
    vec2s place; /* 0 to 1, east and north. */
    float z;     /* Metres. */
    float parent_z;
    /* The share that trees cover. On a wall, the depth below the ground instead: negative in water.
     */
    float canopy;
} weald_tile_vertex;

/* The runs of a mesh's indices; the first four are the quadrants, with their outer skirts. */
enum { WEALD_RUN_INNER_SKIRTS = 4, WEALD_RUN_WALLS, WEALD_RUNS = WEALD_RUN_WALLS + 4 };

typedef struct {
    int quads; /* A side. The first (quads + 1)² vertices are the surface, from the south-west. */
    WEALD_LIST(weald_tile_vertex) vertices;
    WEALD_LIST(uint16_t) indices;
    size_t run_starts[WEALD_RUNS + 1];
    float error;                              /* Metres by which it may differ from the ground. */
    uint64_t fingerprint, parent_fingerprint; /* Of its surface, and of that in `parent_z`. */
} weald_tile_mesh;

struct weald_tile {
    int level, quadrant;
    double x, y, size; /* Its south-west corner and side, in metres. */
    float low, high;   /* Of the ground. */

    weald_tile_mesh mesh;
    /* The first row is south. Colour under the sky alone; alpha is sunlight over skylight. */
    weald_mipmap color;
    /* On the finest tiles: sunlight without trees' shadows, then the shares of rock, litter and
     * water. */
    weald_mipmap surface;
    weald_emergents emergents;
    weald_upload upload;
};

weald_tile weald_tile_root(const weald_landscape *landscape);

static inline double weald_tile_texel(const weald_tile *tile) {
    return tile->size / (WEALD_TILE_SIDE - 1);
}

/* The tile's whole square, and the part of that square which lies on the terrain. */
weald_region weald_tile_square(const weald_tile *tile);
weald_region weald_tile_region(const weald_tile *tile, const weald_landscape *landscape);
bool weald_tile_has_canopy(const weald_tile *tile, const weald_landscape *landscape);
/* Whether single trees are large enough to paint; if not, the canopy is estimated from the maps. */
bool weald_tile_has_trees(const weald_tile *tile, const weald_landscape *landscape);
bool weald_tile_is_finest(const weald_tile *tile, const weald_landscape *landscape);
