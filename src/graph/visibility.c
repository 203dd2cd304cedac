/* Finding which children are in sight, and asking the workers for them. */
#include "graph/generator.h"

/* A sibling is prepared ahead if it lies outside the frustum by less than this share of its
 * distance: about 20°. */
static const double AHEAD_SHARE = 0.35;

/* Levels below the anchor. Only a model that never gets finer reaches it. */
enum { DEEPEST = 500 };

static bool is_kept(const weald_generator *walk, const weald_box *box, const weald_zone *zone) {
    const weald_box *keep = walk->frame->keep;
    if (!keep) {
        return false;
    }
    const double *eye = walk->frame->view.eye;
    double unit = exp2(zone->magnitude);
    for (int axis = 0; axis < 3; axis++) {
        if ((box->min[axis] - zone->eye[axis]) * unit > keep->max[axis] - eye[axis] ||
            (box->max[axis] - zone->eye[axis]) * unit < keep->min[axis] - eye[axis]) {
            return false;
        }
    }
    return true;
}

static void want(const weald_generator *walk, weald_node *node) {
    node->wanted = walk->now;
    node->wanted_at = walk->graph->clock;
}

bool weald_locate_child(const weald_generator *walk, const weald_zone *zone,
                        weald_visible_child *visible) {
    const weald_box *extent = &visible->node->extent;
    double gap = weald_lens_gap(&walk->lens, extent, zone->eye);
    visible->distance = weald_box_distance(extent, zone->eye);
    bool is_near = weald_share_of_horizon(walk, visible->distance, zone) <= 1;
    visible->in_frustum = is_near && gap <= zone->blur;
    visible->kept = is_kept(walk, extent, zone);
    return is_near && gap <= AHEAD_SHARE * visible->distance;
}

/* 0 to 1. What looks largest is needed most. */
static double prominence(const weald_visible_child *visible) {
    double size = weald_box_diagonal(&visible->node->extent);
    return size > 0 && isfinite(size) ? size / (visible->distance + size) : 0;
}

bool weald_request_child(weald_generator *walk, const weald_visible_child *visible) {
    weald_request request = {visible->node, 1 + prominence(visible)};
    walk->graph->statistics.waiting++;
    return weald_list_push(&walk->graph->requests, request, walk->error);
}

bool weald_request_successor(weald_generator *walk, const weald_visible_child *visible) {
    const weald_node *node = visible->node;
    double urgency = node->kind->renewal == WEALD_RENEW_FIRST ? 2 : 1 - node->maturity;
    weald_request request = {node->successor, 2 + urgency + prominence(visible)};
    walk->graph->statistics.waiting++;
    walk->graph->statistics.outdated++;
    return node->successor->state != WEALD_NODE_UNPREPARED ||
           weald_list_push(&walk->graph->requests, request, walk->error);
}

bool weald_prefetch_child(weald_generator *walk, const weald_visible_child *visible) {
    if (walk->keeps_prefetched) {
        want(walk, visible->node);
    }
    if (!walk->may_prefetch || visible->node->state != WEALD_NODE_UNPREPARED) {
        return true;
    }
    weald_request request = {visible->node, prominence(visible) - 1};
    return weald_list_push(&walk->graph->requests, request, walk->error);
}

/* Clears `all_ready` unless the child, which is in sight, can take over from its parent. */
static bool await_child(weald_generator *walk, const weald_visible_child *visible,
                        const weald_zone *zone, bool *all_ready) {
    weald_node *child = visible->node;
    if (child->state == WEALD_NODE_UNPREPARED) {
        *all_ready = false;
        return weald_request_child(walk, visible);
    }
    if (!isinf(child->precision) || child->parent->maturity > 0) {
        return true;
    }
    /* A group has nothing of its own to show. */
    weald_zone inner = weald_spine_enter(&walk->graph->spine, zone, &child->step);
    weald_children_found found;
    if (!weald_find_visible_children(walk, child, &inner, &found)) {
        return false;
    }
    walk->graph->visible_children.count = found.first;
    *all_ready &= found.all_ready;
    return true;
}

static bool cull_child(weald_generator *walk, weald_node *child, const weald_zone *zone,
                       weald_children_found *found) {
    weald_graph *graph = walk->graph;
    weald_visible_child visible = {.node = child};
    bool is_close = weald_locate_child(walk, zone, &visible);
    if (!visible.in_frustum && !visible.kept) {
        graph->statistics.outside++;
        return !is_close || weald_prefetch_child(walk, &visible);
    }
    want(walk, child);
    if (child->kind->optional) {
        return weald_list_push(&graph->visible_children, visible, walk->error);
    }
    if (child->drawn == walk->now - 1) {
        found->unwinding = glm_max(found->unwinding, child->maturity - child->goal);
    }
    return await_child(walk, &visible, zone, &found->all_ready) &&
           weald_list_push(&graph->visible_children, visible, walk->error);
}

bool weald_find_visible_children(weald_generator *walk, weald_node *node, const weald_zone *zone,
                                 weald_children_found *found) {
    *found =
        (weald_children_found){.first = walk->graph->visible_children.count, .all_ready = true};
    if (zone->depth > (int)walk->graph->spine.zones.count + DEEPEST) {
        return weald_fail(walk->error, WEALD_ERROR_LIMIT,
                          "a %s is still too coarse %d levels down; make each level's precision "
                          "finer than its parent's",
                          node->kind->name, DEEPEST);
    }
    if (!weald_node_expand(node, walk->error)) {
        return false;
    }
    node->opened = walk->now;
    node->opened_at = walk->graph->clock;
    for (size_t i = 0; i < node->children.count; i++) {
        if (!cull_child(walk, node->children.items[i], zone, found)) {
            return false;
        }
    }
    return true;
}
