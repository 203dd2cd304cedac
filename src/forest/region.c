#include "forest/region.h"

/* The first millimetre that is not before `metres`, from 0 to `end`. */
static int64_t first_from(double metres, int64_t end) {
    int64_t nearest = llround(fmin(fmax(metres * WEALD_MILLIMETRES, 0), (double)end));
    return nearest + (nearest < end && weald_metres(nearest) < metres);
}

weald_box2i weald_region_box(weald_region region, weald_box2i within) {
    return (weald_box2i){first_from(region.x0, within.x1), first_from(region.y0, within.y1),
                         first_from(region.x1, within.x1), first_from(region.y1, within.y1)};
}
