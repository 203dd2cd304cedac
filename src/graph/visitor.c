/* Visitors, addresses, picking and changing. */
#include "graph/visitor.h"

#include "graph/evaluation.h"

#include <assert.h>
#include <string.h>

typedef struct {
    weald_spine spine;
    weald_visitor *visitor;
    void *user;
} tour;

static void visit_branch(const tour *walk, weald_node *node, const weald_zone *zone) {
    if (!walk->visitor(walk->user, node, zone)) {
        return;
    }
    for (size_t i = 0; i < node->children.count; i++) {
        weald_node *child = node->children.items[i];
        weald_zone inner = weald_spine_enter(&walk->spine, zone, &child->step);
        visit_branch(walk, child, &inner);
    }
}

bool weald_graph_visit(weald_graph *graph, const weald_frame *frame, weald_visitor *visitor,
                       void *user, weald_error *error) {
    tour walk = {.visitor = visitor, .user = user};
    if (!weald_spine_build(&walk.spine, frame->anchor, frame->view.eye, error)) {
        return false;
    }
    visit_branch(&walk, graph->root, &walk.spine.zones.items[0]);
    free(walk.spine.zones.items);
    return true;
}

static weald_verdict verdict_of(const weald_node *node) {
    uint64_t now = node->population->frame;
    if (node->state == WEALD_NODE_FAILED) {
        return WEALD_VERDICT_FAILED;
    }
    if (node->drawn == now) {
        return WEALD_VERDICT_DRAWN;
    }
    if (node->parent && node->parent->opened != now) {
        return WEALD_VERDICT_UNUSED;
    }
    if (node->sighted != now) {
        return WEALD_VERDICT_OUTSIDE;
    }
    return node->presence > 0 ? WEALD_VERDICT_OCCLUDED : WEALD_VERDICT_WAITING;
}

weald_node_report weald_node_describe(const weald_node *node) {
    return (weald_node_report){
        .verdict = verdict_of(node),
        .ready = node->state == WEALD_NODE_READY,
        .step = node->step,
        .bounds = node->bounds,
        .precision = node->precision,
        .bytes = node->charge,
        .rank = node->rank,
        .children = node->children.items,
        .child_count = node->children.count,
    };
}

weald_node *weald_graph_root(const weald_graph *graph) {
    return graph->root;
}

bool weald_node_address(const weald_node *node, weald_address *address, weald_error *error) {
    if (!node->parent) {
        address->count = 0;
        return true;
    }
    return weald_node_address(node->parent, address, error) &&
           weald_list_push(address, node->step, error);
}

weald_node *weald_graph_find(const weald_graph *graph, const weald_address *address) {
    weald_node *node = graph->root;
    for (size_t i = 0; node && i < address->count; i++) {
        node = weald_node_child(node, address->items[i].id);
    }
    return node;
}

bool weald_graph_unfold(weald_graph *graph, weald_node *node, weald_error *error) {
    return weald_graph_pause(graph, error) && weald_graph_prepare_now(node, error) &&
           weald_node_expand(node, error);
}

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

static double meet_shape(const weald_node *node, const double eye[3], const double direction[3]) {
    double length = sqrt(weald_dot(direction, direction));
    const double unit[3] = {direction[0] / length, direction[1] / length, direction[2] / length};
    return verdict_of(node) == WEALD_VERDICT_DRAWN ? node->kind->meet(node, eye, unit) : INFINITY;
}

static bool cast_at_node(void *user, weald_node *node, const weald_zone *zone) {
    ray_cast *cast = user;
    if (!weald_node_in_view(node)) {
        return false;
    }
    double distance = weald_box_raycast(&node->bounds, zone->eye, cast->direction);
    if (isinf(distance)) {
        return zone->leads_to_anchor; /* High above the anchor, the eye is too blurred to tell. */
    }
    if (node->kind->meet) {
        take_if_nearer(cast, node,
                       exp2(zone->magnitude) * meet_shape(node, zone->eye, cast->direction));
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

/* A field's value, as it is stored. */
typedef union {
    int whole;
    float single;
    double twice;
} stored;

static size_t size_of(const weald_field *field) {
    static const size_t sizes[] = {[WEALD_FIELD_INT] = sizeof(int),
                                   [WEALD_FIELD_FLOAT] = sizeof(float),
                                   [WEALD_FIELD_DOUBLE] = sizeof(double)};
    return sizes[field->type];
}

double weald_node_read(const weald_node *node, const weald_field *field) {
    assert(node->state == WEALD_NODE_READY);
    stored value = {0};
    memcpy(&value, node->values + field->offset, size_of(field));
    switch (field->type) {
    case WEALD_FIELD_INT: return value.whole;
    case WEALD_FIELD_FLOAT: return value.single;
    default: return value.twice;
    }
}

static stored store(const weald_field *field, double value) {
    switch (field->type) {
    case WEALD_FIELD_INT: return (stored){.whole = (int)lround(value)};
    case WEALD_FIELD_FLOAT: return (stored){.single = (float)value};
    default: return (stored){.twice = value};
    }
}

bool weald_graph_change(weald_graph *graph, weald_node *node, const weald_field *field,
                        double value, weald_error *error) {
    if (!(field->min < field->max)) {
        return weald_fail(error, WEALD_ERROR_INPUT,
                          "a %s's %s is only shown; give the field a range to change it",
                          node->kind->name, field->name);
    }
    if (!weald_graph_pause(graph, error)) {
        return false;
    }
    stored bytes = store(field, fmin(fmax(value, field->min), field->max));
    weald_node_rewrite(node, field->offset, &bytes, size_of(field));
    node->drawn = 0; /* So that it refines again at once, as if it had just come into sight. */
    return weald_graph_prepare_now(node, error);
}
