/* The drawn courses of the built-in valley's rivers. */
#pragma once

#include "core/maths.h"
#include "core/memory.h"

typedef struct {
    vec2s axis;       /* The middle of the valley. */
    vec2s place;      /* The water, which winds about that. */
    float bed;        /* Its height. */
    float half_width; /* Of the valley's floor. */
} weald_course_point;

typedef WEALD_LIST(weald_course_point) weald_course_points;

/* Adds points under a metre apart along each river. */
bool weald_lay_courses(weald_course_points *points, weald_error *error);
