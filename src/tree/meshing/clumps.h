/* Fewer, larger cards that cover what many leaves cover. */
#pragma once

#include "tree/meshing/meshing.h"

/* A flat picture in space. */
typedef struct {
    vec3s center;
    vec3s direction, normal; /* Unit: to the top of the picture, and out of it. */
    float length, width;
    int32_t leaf; /* The leaf that it shows, or the middle one of its clump. */
    weald_picture picture;
} weald_card;

/* Replaces the `*count` cards of single leaves with at most `limit` cards of clumps. */
bool weald_clumps_gather(weald_card *cards, size_t *count, size_t limit, weald_error *error);
