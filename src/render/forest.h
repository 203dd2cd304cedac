/* Draws a forest: evaluates its graph, and then every pass in order. */
#pragma once

#include "lod/draw_list.h"
#include "lod/landscape.h"
#include "render/framebuffer.h"
#include "render/quality.h"

typedef struct forest_renderer forest_renderer;

/* Needs a current context. `workers` threads plant and grow what comes into view. */
forest_renderer *forest_renderer_create(weald_landscape *landscape, int workers,
                                        weald_error *error);
void forest_renderer_free(forest_renderer *renderer);

/* What to draw in one frame. */
typedef struct {
    weald_frame frame; /* Its view and tolerance are in pixels of the final picture. */
    double resolution; /* Framebuffer samples along a side of one such pixel. */
    weald_wind wind;
    double time;
    bool is_in_sequence; /* Frames in a sequence share a target and get temporal anti-aliasing. */
} forest_request;

/* A still at time 0, in the default wind. */
forest_request forest_request_of(const weald_view *view, quality_level quality);

/* The frame that the graph would be given. Valid until the renderer's next call. */
weald_frame forest_frame_of(forest_renderer *renderer, const forest_request *request);

/* Waits until everything in view is fully refined. */
bool forest_settle(forest_renderer *renderer, const forest_request *request, weald_error *error);

/* Draws with what is ready. */
bool forest_draw(forest_renderer *renderer, const forest_request *request, framebuffer *target,
                 weald_error *error);

/* Shows a picture of the whole terrain on the ground, and no trees; NULL shows the forest again. */
void forest_overlay(forest_renderer *renderer, const weald_image *picture);
void forest_overlay_region(forest_renderer *renderer, const weald_image *picture,
                           weald_region region);

weald_graph *forest_graph(const forest_renderer *renderer);
const weald_draw_list *forest_draw_list(const forest_renderer *renderer); /* Of the last frame. */
