/* Scale zones: carrying the eye from the anchor to any node. */
#include "graph/zone.h"

/* A share of the eye's coordinates: 2^13 times a double's rounding error, so that the error
 * stays far under a pixel. */
static const double BLUR_SHARE = 0x1p-40;

static void move_to_parent(double point[3], const weald_placement *placement) {
    for (int axis = 0; axis < 3; axis++) {
        point[axis] = placement->offset[axis] + placement->scale * point[axis];
    }
}

static void move_to_child(double point[3], const weald_placement *placement) {
    for (int axis = 0; axis < 3; axis++) {
        point[axis] = (point[axis] - placement->offset[axis]) / placement->scale;
    }
}

static size_t length_of(const weald_address *address) {
    return address ? address->count : 0;
}

bool weald_spine_build(weald_spine *spine, const weald_address *anchor, const double eye[3],
                       weald_error *error) {
    size_t steps = length_of(anchor);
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
            move_to_parent(zone.eye, placement);
            zone.magnitude -= log2(placement->scale);
        }
    }
    return true;
}

/* An edit or a reload may have moved a node since its address was taken. */
static bool is_same_step(const weald_step *a, const weald_step *b) {
    const weald_placement *one = &a->placement, *other = &b->placement;
    return a->id == b->id && one->scale == other->scale && one->offset[0] == other->offset[0] &&
           one->offset[1] == other->offset[1] && one->offset[2] == other->offset[2];
}

weald_zone weald_spine_enter(const weald_spine *spine, const weald_zone *parent,
                             const weald_step *step) {
    if (parent->leads_to_anchor && (size_t)parent->depth + 1 < spine->zones.count &&
        is_same_step(step, &spine->anchor->items[parent->depth])) {
        return spine->zones.items[parent->depth + 1];
    }
    weald_zone zone = *parent;
    move_to_child(zone.eye, &step->placement);
    zone.blur /= step->placement.scale;
    zone.magnitude += log2(step->placement.scale);
    zone.depth++;
    zone.leads_to_anchor = false;
    return zone;
}

bool weald_address_copy(weald_address *copy, const weald_address *address, weald_error *error) {
    copy->count = 0;
    for (size_t i = 0; i < length_of(address); i++) {
        if (!weald_list_push(copy, address->items[i], error)) {
            return false;
        }
    }
    return true;
}

double weald_carry_point(const weald_address *from, const weald_address *to, double point[3]) {
    size_t shared = 0;
    while (shared < length_of(from) && shared < length_of(to) &&
           is_same_step(&from->items[shared], &to->items[shared])) {
        shared++;
    }
    double stretch = 1;
    for (size_t i = length_of(from); i > shared; i--) {
        move_to_parent(point, &from->items[i - 1].placement);
        stretch *= from->items[i - 1].placement.scale;
    }
    for (size_t i = shared; i < length_of(to); i++) {
        move_to_child(point, &to->items[i].placement);
        stretch /= to->items[i].placement.scale;
    }
    return stretch;
}
