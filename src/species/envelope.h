/* The least and greatest values of a grid over ever larger blocks, to rule out regions quickly. */
#pragma once

#include "terrain/grid.h"

enum { WEALD_ENVELOPE_LEVELS = 12 };

typedef struct {
    int columns, rows;
    const float *least, *greatest; /* Missing cells do not count. */
} weald_envelope_level;

typedef struct {
    double dx, dy;
    weald_envelope_level levels[WEALD_ENVELOPE_LEVELS]; /* The first is the grid itself. */
    int level_count;
    float *storage;
} weald_envelope;

/* Borrows the grid's values. */
bool weald_envelope_create(weald_envelope *envelope, const weald_grid *grid, weald_error *error);
void weald_envelope_free(weald_envelope *envelope);

/* False only if the grid, interpolated, is surely outside low..high all over `region`. */
bool weald_envelope_may_reach(const weald_envelope *envelope, weald_region region, float low,
                              float high);
