/* Bakes impostor views: pictures of a prototype from one elevation each, rasterised in software. */
#pragma once

#include "lod/lit_mesh.h"

enum { WEALD_IMPOSTOR_VIEW_SIDE = 256 }; /* At most. */

/* The sun's light is stored over the sky's, divided by this, as in impostor.glsl and tile.glsl. */
static const float WEALD_SUN_RANGE = 3;

typedef struct {
    /* What the picture spans, in heights of the tree, from the middle of its axis. */
    float left, right, bottom, top;
    /* A trapezoid holds it in fewer pixels: how far in its left and its right side stand, at the
     * bottom and at the top, as shares of the width. */
    vec2s insets[2];
    /* Below `top`, only the trunk shows. Shares of the picture, from its bottom left. */
    struct {
        float left, right, top;
    } bole;
    weald_mipmap color; /* Under the sky alone. */
    weald_mipmap sun;   /* With the sun behind the viewer, to the right, ahead and to the left. */
} weald_impostor_view;

/* A level, lit from the four sides. */
typedef struct {
    const weald_lit_instance *instance;
    const weald_level *level;
    weald_lit_vertex *lit[4]; /* The vertices of each piece in turn. */
    vec3s to_sun[4];
    int side; /* Of its impostor views, in pixels. */
} weald_impostor_baker;

/* Moves the sun about `instance`, which is not turned. Free the baker whether or not this
 * succeeds. */
bool weald_impostor_baker_create(weald_impostor_baker *baker, const weald_lit_instance *instance,
                                 const weald_level *level, int side, weald_error *error);
void weald_impostor_baker_free(weald_impostor_baker *baker);

/* From the south, `elevation` radians up. Free the impostor view whether or not this succeeds. */
bool weald_impostor_view_paint(weald_impostor_view *impostor_view,
                               const weald_impostor_baker *baker, float elevation,
                               weald_alpha_use alpha, weald_error *error);
void weald_impostor_view_free(weald_impostor_view *impostor_view);
