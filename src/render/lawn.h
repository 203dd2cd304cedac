/* The studio's ground: a level meadow without end, at the height 0, that takes shadows. */
#pragma once

#include "render/framebuffer.h"

typedef struct {
    GLuint program, vertex_array, mottling;
} lawn_pass;

/* Free it whether or not this succeeds. */
bool lawn_create(lawn_pass *lawn, weald_error *error);
void lawn_free(lawn_pass *lawn);

/* A backdrop, drawn after the sky: it hides nothing, not even a branch that dips below it. */
void lawn_draw(const lawn_pass *lawn, const framebuffer *shadow_map);
