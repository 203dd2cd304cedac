/* Distant trees as one quad each, textured with an impostor view of their species and age. */
#pragma once

#include "lod/draw_list.h"
#include "lod/prototype_cache.h"
#include "render/quads.h"

typedef struct {
    GLuint program, shadow_program;
    GLuint colors, suns;
    gl_texture_buffer frames;
    quad_batch quads;
} impostor_pass;

/* Free it whether or not this succeeds. */
bool impostors_create(impostor_pass *pass, weald_error *error);
void impostors_free(impostor_pass *pass);

bool impostors_upload_views(impostor_pass *pass, const weald_prototype_cache *prototypes,
                            weald_error *error);

bool impostors_cast_shadows(impostor_pass *pass, const weald_draw_list *draw_list,
                            weald_error *error);

bool impostors_draw(impostor_pass *pass, const weald_draw_list *draw_list, weald_error *error);
