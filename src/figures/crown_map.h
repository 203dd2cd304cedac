/* Crowns as they are seen from above: each pixel shows the highest, in whatever order they come. */
#pragma once

#include "core/image.h"

typedef struct {
    weald_image *image;
    weald_region region; /* What the image shows. */
    double scale;        /* Pixels to the metre. */
    float *heights;      /* Metres above the ground of what each pixel shows. Starts at 0. */
} weald_crown_map;

/* Dead wood is marked above all crowns, in `color` too. */
void weald_crown_map_paint(const weald_crown_map *map, const weald_plant *plant, weald_pixel color);
