/* The studio's ground: an infinite grassy plane at height 0 that receives shadows. */
#pragma once

#include "render/framebuffer.h"

typedef struct {
    GLuint program, vertex_array, noise;
} ground_plane_pass;

/* Free it whether or not this succeeds. */
bool ground_plane_create(ground_plane_pass *plane, weald_error *error);
void ground_plane_free(ground_plane_pass *plane);

/* A backdrop, drawn after the sky: it hides nothing, not even a branch that dips below it. */
void ground_plane_draw(const ground_plane_pass *plane, const framebuffer *shadow_map);
