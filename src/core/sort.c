#include "core/sort.h"

#include <assert.h>
#include <stdlib.h>

static int compare_floats(const void *a, const void *b) {
    float first = *(const float *)a, second = *(const float *)b;
    return (first > second) - (first < second);
}

static int compare_doubles(const void *a, const void *b) {
    double first = *(const double *)a, second = *(const double *)b;
    return (first > second) - (first < second);
}

void weald_sort_floats(float *values, size_t count) {
    qsort(values, count, sizeof *values, compare_floats);
}

double weald_median(double *values, size_t count) {
    assert(count > 0);
    qsort(values, count, sizeof *values, compare_doubles);
    return values[count / 2];
}
