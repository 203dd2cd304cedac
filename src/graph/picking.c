/* Picking: the node under a pixel. */
#include "graph/visitor.h"

#include "graph/node.h"

typedef struct {
    double direction[3];
    weald_hit hit;
    int mature_depth;
} ray_cast;

static void take_if_nearer(ray_cast *cast, weald_node *node, double distance) {
    if (isfinite(distance) && distance <= cast->hit.distance) {
        cast->hit.node = node;
        cast->hit.distance = distance;
    }
}

static double raycast_shape(const weald_node *node, const double eye[3],
                            const double direction[3]) {
    double length = sqrt(weald_dot(direction, direction));
    const double unit[3] = {direction[0] / length, direction[1] / length, direction[2] / length};
    bool is_drawn = weald_node_describe(node).verdict == WEALD_VERDICT_DRAWN;
    return is_drawn ? node->kind->meet(node, eye, unit) : INFINITY;
}

static bool cast_at_node(void *user, weald_node *node, const weald_zone *zone) {
    ray_cast *cast = user;
    if (!weald_node_in_view(node)) {
        return false;
    }
    double distance = weald_box_raycast(&node->bounds, zone->eye, cast->direction);
    if (isinf(distance)) {
        return zone->leads_to_anchor; /* Far above the anchor, the eye's position is too imprecise
                                         to tell. */
    }
    if (node->kind->meet) {
        take_if_nearer(cast, node,
                       exp2(zone->magnitude) * raycast_shape(node, zone->eye, cast->direction));
        return true;
    }
    distance *= exp2(zone->magnitude) * sqrt(weald_dot(cast->direction, cast->direction));
    bool is_mature = node->maturity >= 0.5F;
    if (is_mature && zone->depth >= cast->mature_depth) {
        cast->hit.mature = node;
        cast->mature_depth = zone->depth;
    }
    if (!is_mature) {
        take_if_nearer(cast, node, distance);
    }
    return true;
}

bool weald_graph_pick(weald_graph *graph, const weald_frame *frame, double x, double y,
                      weald_hit *hit, weald_error *error) {
    weald_lens lens = weald_lens_of(&frame->view);
    ray_cast cast = {.hit.distance = INFINITY};
    weald_lens_ray(&lens, x, y, cast.direction);
    bool visited = weald_graph_visit(graph, frame, cast_at_node, &cast, error);
    *hit = cast.hit;
    return visited;
}
