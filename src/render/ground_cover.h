/* Grass, flowers and ferns, as upright quads that face the eye. */
#pragma once

#include "lod/draw_list.h"
#include "render/quads.h"

typedef struct {
    GLuint program, pictures;
    quad_batch quads;
} ground_cover_pass;

/* Free it whether or not this succeeds. */
bool ground_cover_create(ground_cover_pass *pass, weald_error *error);
void ground_cover_free(ground_cover_pass *pass);

bool ground_cover_draw(ground_cover_pass *pass, const weald_draw_list *draw_list, GLuint shadow_map,
                       GLuint grain, weald_error *error);
