/* The centre lines of the built-in valley's rivers. */
#pragma once

#include "core/maths.h"
#include "core/memory.h"

typedef struct {
    vec2s axis;       /* The middle of the valley. */
    vec2s place;      /* The water, which winds about that. */
    float bed;        /* Its height. */
    float half_width; /* Of the valley's floor. */
} weald_river_point;

typedef WEALD_LIST(weald_river_point) weald_river_points;

/* Adds points under a metre apart along each river. */
bool weald_valley_rivers(weald_river_points *points, weald_error *error);
