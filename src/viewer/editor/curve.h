/* A criterion as a curve over its layer's histogram, with handles to drag. */
#pragma once

#include "core/file.h"
#include "figures/palette.h"
#include "species/criterion.h"
#include "species/layer.h"

/* Places along it are shares, from 0 to 1. A skewed layer's low values are spread out. */
typedef struct {
    const weald_layer *layer;
    const weald_distribution *values;
    float low, high, power;
} curve_axis;

curve_axis curve_axis_of(const weald_layer *layer, const weald_distribution *values);
float curve_value_at(const curve_axis *axis, float share);

typedef struct {
    float share;
    char label[24]; /* Such as "35°"; a percentile where the layer's values mean nothing. */
} curve_tick;

/* Round values along the axis, in order; returns how many. */
int curve_ticks(const curve_axis *axis, curve_tick ticks[WEALD_MOST_TICKS]);

/* The tallest bar is 1. */
void curve_histogram(const curve_axis *axis, float *bars, int count);

typedef struct {
    float share, chance;
} curve_handle;

/* One for each bound; returns how many. */
int curve_handles(const curve_axis *axis, const weald_criterion *criterion,
                  curve_handle handles[4]);

/* The criterion with one handle moved, and any that it pushes. A bound stays a percentile if it was
 * one. Past the axis' end a range opens, or on the compass, goes round. */
weald_criterion curve_drag(const curve_axis *axis, const weald_criterion *criterion, int handle,
                           float share);

/* As a cell of a table with that separator. */
weald_string curve_text(const weald_criterion *criterion, char separator);
