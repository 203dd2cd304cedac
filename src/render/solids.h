/* Draws the face list of a generic model. */
#pragma once

#include "graph/shapes/face_list.h"
#include "render/gl.h"

typedef struct {
    GLuint program, vertex_array, vertices, pattern;
} solids_pass;

bool solids_create(solids_pass *solids, const weald_mipmap *pattern, weald_error *error);
void solids_free(solids_pass *solids);

void solids_set_pattern(solids_pass *solids, const weald_mipmap *pattern);

/* Clears the current target, and draws. `view` is the one that the face list was made for. */
bool solids_draw(const solids_pass *solids, const weald_face_list *faces, const weald_view *view,
                 weald_error *error);
