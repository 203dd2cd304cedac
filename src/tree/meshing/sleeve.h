/* The faces of a piece of stem whose rings all have the same sides, with its sockets left open. */
#pragma once

#include "tree/meshing/skin.h"
#include "tree/meshing/surface.h"

/* A vertex on the unrolled sleeve. */
typedef struct {
    float across; /* 0 on a face's first column and 1 on its second. */
    float distance;
    uint32_t vertex;
    const weald_gap *gap; /* The one that starts here, if any. */
} weald_corner;

typedef WEALD_LIST(weald_corner) weald_corners;

typedef struct {
    WEALD_LIST(float) distances;   /* Of each ring along the stem. */
    WEALD_LIST(weald_vertex) grid; /* Ring by ring, a vertex for each column. */
    weald_columns columns;
    const weald_skin *skin;
    float repeats;
    weald_corners edges[3], chains[2], stack; /* Scratch. */
} weald_sleeve;

/* Fills the rims of the sleeve's sockets, and the loops at its low and high `ends`. */
bool weald_sleeve_build(weald_sleeve *sleeve, weald_surface *surface, weald_loop ends[2],
                        weald_error *error);
void weald_sleeve_free(weald_sleeve *sleeve);
