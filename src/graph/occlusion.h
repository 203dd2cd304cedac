/* Occlusion culling on the processor, so that nothing waits for the graphics pipeline. */
#pragma once

#include "graph/zone.h"

/* 8 × 8 pixels. Nearness is the inverse of depth, in the anchor's units. */
typedef struct {
    double whole;  /* Every pixel is covered at least this near. */
    double part;   /* Those of the mask are covered at least this near, which is nearer. */
    uint64_t mask; /* A byte for each row. */
} weald_occlusion_tile;

/* Which pixels are covered, and how far away at most. It starts as {0}. */
typedef struct {
    weald_lens lens;
    int columns, rows;
    WEALD_LIST(weald_occlusion_tile) tiles;
} weald_occlusion;

/* Starts a frame, with nothing covered. */
bool weald_occlusion_clear(weald_occlusion *occlusion, const weald_lens *lens, weald_error *error);
void weald_occlusion_free(weald_occlusion *occlusion);

/* Adds a flat, convex quadrilateral in the zone's axes. Two corners may be the same. */
void weald_occlusion_add(weald_occlusion *occlusion, const weald_zone *zone,
                         const double corners[4][3]);

/* Whether nearer occluders cover every pixel of the box, and one more all round it. */
bool weald_occlusion_hides(const weald_occlusion *occlusion, const weald_zone *zone,
                           const weald_box *box);
