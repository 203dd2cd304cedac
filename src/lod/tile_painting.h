/* A tile's picture while it is painted: first the land, then what trees do to it. */
#pragma once

#include "lod/tile.h"
#include "scene/land.h"

typedef struct {
    weald_land land;
    float sun, sky;  /* What arrives. */
    float shadow;    /* The share of the sun that trees stop. */
    float sheltered; /* 0 in the open, towards 1 under crowns. */
    float canopy;    /* The share that crowns hide from above. */
    float canopy_height;
    vec3s canopy_color;     /* Under the sky alone; times `canopy`. */
    float canopy_sun;       /* Over the sky's light; times `canopy`. */
    float felled, scorched; /* 0 to 1: how bare a felling or a fire has left the ground. */
} weald_texel;

typedef struct {
    const weald_landscape *landscape;
    weald_patch patch;
    bool has_canopy;
    weald_tree_instances trees; /* Those that are painted one by one. */
    weald_texel *texels;        /* Rows of WEALD_TILE_SIDE, from the south. */
} weald_tile_painting;

static inline weald_texel *weald_tile_painting_at(const weald_tile_painting *painting, int column,
                                                  int row) {
    return &painting->texels[row * WEALD_TILE_SIDE + column];
}

/* Free it whether or not this succeeds. */
bool weald_tile_painting_create(weald_tile_painting *painting, const weald_tile *tile,
                                const weald_landscape *landscape, weald_error *error);
void weald_tile_painting_free(weald_tile_painting *painting);

/* Colours the ground, and fills the tile's pictures. */
bool weald_tile_painting_store(const weald_tile_painting *painting, weald_tile *tile,
                               weald_error *error);
