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

/* One picture to draw. */
typedef struct {
    weald_frame frame; /* Its view and tolerance are in pixels of the final picture. */
    double resolution; /* The film's samples a side for each of those. */
    weald_wind wind;
    double time;
    bool is_filmed; /* It is one of a run into the same film, which is anti-aliased over time. */
} forest_shot;

/* A still at time 0, in the default wind. */
forest_shot forest_shot_of(const weald_view *view, quality_level quality);

/* The shot's frame, as the graph will be given it. It holds until the next call of any of these. */
weald_frame forest_frame_of(forest_renderer *renderer, const forest_shot *shot);

/* Waits until everything in the shot is as fine as it should be. */
bool forest_settle(forest_renderer *renderer, const forest_shot *shot, weald_error *error);

/* Draws with what is ready. */
bool forest_draw(forest_renderer *renderer, const forest_shot *shot, framebuffer *target,
                 weald_error *error);

/* Shows a picture of the whole terrain on the ground, and no trees; NULL shows the forest again. */
void forest_overlay(forest_renderer *renderer, const weald_image *picture);
void forest_overlay_region(forest_renderer *renderer, const weald_image *picture,
                           weald_region region);

weald_graph *forest_graph(const forest_renderer *renderer);
const weald_draw_list *forest_draw_list(const forest_renderer *renderer); /* Of the last frame. */
