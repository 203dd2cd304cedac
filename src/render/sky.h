/* The sky, as a dome that is coloured at its vertices. */
#pragma once

#include "render/gl.h"

typedef struct {
    GLuint below, above; /* The programs, on either side of the horizon. */
    GLuint vertex_array, indices;
    GLuint clouds; /* 0 for a clear sky. */
} sky_pass;

bool sky_create(sky_pass *sky, weald_error *error);
void sky_free(sky_pass *sky);

/* Takes a picture from weald_clouds_paint. */
void sky_set_clouds(sky_pass *sky, const weald_image *clouds);

/* Fills what nothing else has covered, so draw it last; the colour then needs no clearing. */
void sky_draw(const sky_pass *sky);
