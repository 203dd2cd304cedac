#include "gis/georeference.h"

#include <math.h>

void weald_georeference_apply(const weald_georeference *place, double column, double row,
                              double map[2]) {
    const double *transform = place->transform;
    map[0] = transform[0] + column * transform[1] + row * transform[2];
    map[1] = transform[3] + column * transform[4] + row * transform[5];
}

bool weald_georeference_is_upright(const weald_georeference *place) {
    const double *transform = place->transform;
    return transform[2] == 0 && transform[4] == 0 && transform[1] > 0 && transform[5] < 0;
}

void weald_georeference_cell(const weald_georeference *place, double size[2]) {
    const double *transform = place->transform;
    bool is_on_its_side = fabs(transform[4]) > fabs(transform[1]);
    size[is_on_its_side] = hypot(transform[1], transform[4]);
    size[!is_on_its_side] = hypot(transform[2], transform[5]);
}
