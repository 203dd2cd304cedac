/* Putting numbers in rising order. None may be NaN. */
#pragma once

#include <stddef.h>

void weald_sort_floats(float *values, size_t count);

/* Sorts at least one value, and returns the middle one, or the greater of the middle two. */
double weald_median(double *values, size_t count);
