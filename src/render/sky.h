/* The sky, as a dome that is coloured at its vertices. */
#pragma once

#include "render/gl.h"

typedef struct {
    GLuint program, vertex_array, indices;
} sky_pass;

bool sky_create(sky_pass *sky, weald_error *error);
void sky_free(sky_pass *sky);

/* Fills what nothing else has covered, so draw it last; the colour then needs no clearing. */
void sky_draw(const sky_pass *sky);
