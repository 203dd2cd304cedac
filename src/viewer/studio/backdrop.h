/* Draws a row of trees with the sun, the sky and a ground plane that receives their shadows. */
#pragma once

#include "render/framebuffer.h"
#include "viewer/studio/camera.h"

typedef struct studio_backdrop studio_backdrop;

/* Needs an OpenGL context. Free the rows that it has drawn before freeing the backdrop. */
studio_backdrop *studio_backdrop_create(weald_error *error);
void studio_backdrop_free(studio_backdrop *backdrop);

/* Uploads the model's textures, for the rows that follow. */
bool studio_backdrop_use_materials(studio_backdrop *backdrop, const studio_model *subject,
                                   weald_error *error);

/* Draws into `target`, which gets `samples` a side for each of the view's pixels. */
bool studio_backdrop_draw(studio_backdrop *backdrop, studio_row *row, const weald_view *view,
                          int samples, framebuffer *target, weald_error *error);
