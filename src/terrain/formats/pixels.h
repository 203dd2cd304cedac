/* From an image's pixels to greys or heights. */
#pragma once

#include "terrain/formats/readers.h"

typedef struct {
    const void *samples; /* Pixel by pixel, with the northern row first. */
    bool is_deep;        /* They are uint16_t, not uint8_t. */
    int channels;        /* Grey or red, green and blue; and then alpha, if the count is even. */
    int white;
    bool is_lossy;
} weald_pixels;

/* Fills the reading's heights, which have the picture's size. */
bool weald_read_pixels(weald_loaded_raster *reading, const weald_pixels *picture,
                       weald_error *error);
