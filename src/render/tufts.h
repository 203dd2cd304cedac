/* Grass, flowers and ferns, as upright quads that face the eye. */
#pragma once

#include "lod/draw_list.h"
#include "render/quads.h"

typedef struct {
    GLuint program, pictures;
    quad_batch quads;
} tuft_pass;

/* Free it whether or not this succeeds. */
bool tufts_create(tuft_pass *pass, weald_error *error);
void tufts_free(tuft_pass *pass);

bool tufts_draw(tuft_pass *pass, const weald_draw_list *draw_list, GLuint shadow_map, GLuint grain,
                weald_error *error);
