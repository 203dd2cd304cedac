/* Which of a mask's cells lie on a terrain, and how finely they are needed. */
#pragma once

#include "terrain/raster.h"

typedef struct {
    bool is_placed;           /* By its georeference; otherwise it is stretched. */
    weald_georeference place; /* The whole mask's. It borrows the system. */
    weald_window window;      /* The cells to read. */
    weald_region under;       /* Where the terrain lies: columns, and rows from the first. */
    bool fits;                /* The window's edges are the terrain's. */
    double reduction;         /* The mask's cells along a side of one that is kept; 1 or more. */
    weald_grid shape;         /* Unless it fits, the cells over the terrain to redraw it on. */
} weald_mask_layout;

/* Fails if the mask is nowhere near the terrain. */
bool weald_mask_lay_out(weald_mask_layout *layout, const weald_raster *mask,
                        const weald_terrain *terrain, weald_error *error);

/* Sets the error for a mask that covers none of the terrain, and is false. */
bool weald_mask_misses(const weald_raster *mask, const weald_terrain *terrain, weald_error *error);
