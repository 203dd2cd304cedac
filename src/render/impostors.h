/* Far trees as one quad each, showing a portrait of a tree of their kind and age. */
#pragma once

#include "render/quads.h"
#include "scene/forest/nursery.h"
#include "scene/forest/sights.h"

typedef struct {
    GLuint program, shadow_program;
    GLuint colors, suns;
    gl_table frames;
    quad_batch quads;
} impostor_pass;

/* Free it whether or not this succeeds. */
bool impostors_create(impostor_pass *pass, weald_error *error);
void impostors_free(impostor_pass *pass);

bool impostors_use_portraits(impostor_pass *pass, const weald_nursery *nursery, weald_error *error);

bool impostors_cast_shadows(impostor_pass *pass, const weald_sights *sights, weald_error *error);

bool impostors_draw(impostor_pass *pass, const weald_sights *sights, weald_error *error);
