/* The setting in which a row of trees is drawn: sun, sky and a meadow with their shadows. */
#pragma once

#include "render/film.h"
#include "viewer/studio/camera.h"

typedef struct studio_set studio_set;

/* Needs an OpenGL context. Free the rows that it has drawn before it. */
studio_set *studio_set_create(weald_error *error);
void studio_set_free(studio_set *set);

/* Takes a copy of the subject's pictures, for the rows that follow. */
bool studio_set_dress(studio_set *set, const studio_subject *subject, weald_error *error);

/* Draws into `target`, which gets `samples` a side for each of the view's pixels. */
bool studio_set_draw(studio_set *set, studio_row *row, const weald_view *view, int samples,
                     film *target, weald_error *error);
