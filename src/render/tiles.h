/* The terrain's tiles, each drawn by the cheapest shader that will do. */
#pragma once

#include "lod/tile.h"
#include "render/frame_uniforms.h"

typedef enum {
    TILE_PLAIN,
    TILE_BLENDED,
    TILE_CLOSE,
    TILE_OVERLAY,
    TILE_WALL,
    TILE_VARIANTS
} tile_variant;

typedef struct {
    const weald_landscape *landscape;
    GLuint programs[TILE_VARIANTS];
    GLint placement_locations[TILE_VARIANTS]; /* Of each program's `placement` uniform. */
    GLuint grain;
    GLuint overlay; /* 0 for none. */
    weald_region overlaid;
} tile_pass;

/* Free it whether or not this succeeds. */
bool tiles_create(tile_pass *pass, const weald_landscape *landscape, weald_error *error);
void tiles_free(tile_pass *pass);

/* Drapes a picture of a region, north up, in place of the ground's own; NULL for none. */
void tiles_overlay(tile_pass *pass, const weald_image *picture, weald_region region);

bool tiles_draw(const tile_pass *pass, const weald_draw_list *draw_list,
                const frame_settings *settings, GLuint shadow_map, weald_error *error);

/* After tiles_draw, draws one triangle with the near tiles' shaders, so that the driver compiles
 * them. */
void tiles_warm_up(const tile_pass *pass, const weald_tile_draw *shown, const weald_view *view);
