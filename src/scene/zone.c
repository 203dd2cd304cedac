/* Scale zones: carrying the eye from the anchor to any node. */
#include "scene/zone.h"

/* Of the eye's coordinates: 2^13 times a double's rounding, so that it stays far under a pixel. */
static const double BLUR_SHARE = 0x1p-40;

void weald_point_to_parent(double point[3], const weald_placement *placement) {
    for (int axis = 0; axis < 3; axis++) {
        point[axis] = placement->offset[axis] + placement->scale * point[axis];
    }
}

void weald_point_to_child(double point[3], const weald_placement *placement) {
    for (int axis = 0; axis < 3; axis++) {
        point[axis] = (point[axis] - placement->offset[axis]) / placement->scale;
    }
}

bool weald_spine_build(weald_spine *spine, const weald_address *anchor, const double eye[3],
                       weald_error *error) {
    size_t steps = anchor ? anchor->count : 0;
    spine->anchor = anchor;
    spine->zones.count = 0;
    if (!weald_list_reserve(&spine->zones, steps + 1, error)) {
        return false;
    }
    spine->zones.count = steps + 1;
    weald_zone zone = {.eye = {eye[0], eye[1], eye[2]}, .leads_to_anchor = true};
    for (zone.depth = (int)steps; zone.depth >= 0; zone.depth--) {
        zone.blur = BLUR_SHARE * (1 + sqrt(weald_dot(zone.eye, zone.eye)));
        spine->zones.items[zone.depth] = zone;
        if (anchor && zone.depth > 0) {
            const weald_placement *placement = &anchor->items[zone.depth - 1].placement;
            weald_point_to_parent(zone.eye, placement);
            zone.magnitude -= log2(placement->scale);
        }
    }
    return true;
}

bool weald_spine_follows(const weald_spine *spine, const weald_zone *parent,
                         const weald_step *step) {
    if (!parent->leads_to_anchor || (size_t)parent->depth + 1 >= spine->zones.count) {
        return false;
    }
    /* An edit or a reload may have moved the child since the camera was anchored. */
    const weald_step *next = &spine->anchor->items[parent->depth];
    const weald_placement *was = &next->placement, *is = &step->placement;
    return next->id == step->id && was->scale == is->scale && was->offset[0] == is->offset[0] &&
           was->offset[1] == is->offset[1] && was->offset[2] == is->offset[2];
}

weald_zone weald_spine_enter(const weald_spine *spine, const weald_zone *parent,
                             const weald_step *step) {
    if (weald_spine_follows(spine, parent, step)) {
        return spine->zones.items[parent->depth + 1];
    }
    weald_zone zone = *parent;
    weald_point_to_child(zone.eye, &step->placement);
    zone.blur /= step->placement.scale;
    zone.magnitude += log2(step->placement.scale);
    zone.depth++;
    zone.leads_to_anchor = false;
    return zone;
}
