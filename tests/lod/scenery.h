/* A small forest as the graph shows it, without OpenGL. */
#pragma once

#include "forest/woodland.h"
#include "lod/tile.h"

typedef struct {
    woodland woods;
    weald_landscape landscape;
    weald_graph *graph;
    weald_draw_list draw_list;
} scenery;

/* A square terrain `side` metres across, in 64 cells a side, with the table's text. */
scenery *scenery_create(double side, woodland_ground *ground, const char *table);
void scenery_free(scenery *self);

/* From `height` over the ground, with angles in degrees. */
weald_view scenery_view(const scenery *self, double x, double y, double height, double yaw,
                        double pitch);

/* Fills the draw list with what is ready, `elapsed` seconds after the last frame. */
void scenery_draw(scenery *self, weald_view view, double elapsed);

/* Refines to the end, and fills the draw list. */
void scenery_look(scenery *self, weald_view view);
