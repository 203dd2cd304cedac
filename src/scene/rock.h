/* Bare rock, as blocks within blocks. */
#pragma once

typedef struct {
    float prominence; /* About -1 to 1: how far the place stands out. */
    float tilt;       /* About -1 to 1: how much more it faces the sun than the slope does. */
    float joint;      /* 0 to 1: the dark crack between blocks. */
} weald_rock;

/* Leaves out the blocks that are too small for texels `spacing` metres apart. */
weald_rock weald_rock_at(double x, double y, float spacing);
