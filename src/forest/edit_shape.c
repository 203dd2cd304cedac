#include "forest/edit_shape.h"

#include <math.h>

static const double TREE_REACH = 0.045; /* Metres: no two plants are both this near a place. */

double weald_edit_reach(const weald_edit *edit) {
    return weald_edit_is_stroke(edit) ? edit->radius : TREE_REACH;
}

double weald_edit_distance(const weald_edit *edit, double x, double y) {
    double east = weald_edit_is_stroke(edit) ? edit->to_x - edit->x : 0;
    double north = weald_edit_is_stroke(edit) ? edit->to_y - edit->y : 0;
    double length = east * east + north * north;
    x -= edit->x;
    y -= edit->y;
    double along = x * east + y * north;
    double share = along <= 0 ? 0 : along >= length ? 1 : along / length;
    x -= share * east;
    y -= share * north;
    return sqrt(x * x + y * y);
}

weald_region weald_edit_bounds(const weald_edit *edit) {
    double to_x = weald_edit_is_stroke(edit) ? edit->to_x : edit->x;
    double to_y = weald_edit_is_stroke(edit) ? edit->to_y : edit->y;
    double reach = weald_edit_reach(edit);
    return (weald_region){fmin(edit->x, to_x) - reach, fmin(edit->y, to_y) - reach,
                          fmax(edit->x, to_x) + reach, fmax(edit->y, to_y) + reach};
}

bool weald_edit_is_near(const weald_edit *edit, weald_region region) {
    weald_region bounds = weald_edit_bounds(edit);
    weald_region shared = {fmax(region.x0, bounds.x0), fmax(region.y0, bounds.y0),
                           fmin(region.x1, bounds.x1), fmin(region.y1, bounds.y1)};
    return shared.x0 <= shared.x1 && shared.y0 <= shared.y1 &&
           weald_edit_distance(edit, (shared.x0 + shared.x1) / 2, (shared.y0 + shared.y1) / 2) <=
               weald_edit_reach(edit) + hypot(shared.x1 - shared.x0, shared.y1 - shared.y0) / 2;
}
