/* An orbit camera that zooms without limit, by anchoring itself in ever smaller nodes. */
#pragma once

#include "graph/shapes/shape_model.h"
#include "viewer/cameras/orbit.h"

#include <SDL.h>

/* It starts as {0}. */
typedef struct {
    weald_address anchor;
    orbit_camera orbit; /* In the anchor's axes. */
    double focus;       /* Follows the orbit's distance smoothly, so that the haze never jumps. */
} model_camera;

/* Frames the node that lies `depth` levels down the model's dive. */
bool model_camera_start(model_camera *camera, weald_shape_model *shape_model, int depth,
                        weald_error *error);
void model_camera_free(model_camera *camera);

/* A frame with the camera's view, anchor and horizon, and nothing else. */
weald_frame model_camera_frame(const model_camera *camera, int width, int height);

/* Follows the mouse over a picture of `size` pixels. */
bool model_camera_follow(model_camera *camera, weald_graph *graph, const SDL_Event *event,
                         const int size[2], weald_error *error);

/* Once a frame. */
void model_camera_refocus(model_camera *camera, double elapsed);
