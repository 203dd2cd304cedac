/* Following a change in the model without a gap in the picture: an outdated node is drawn until its
 * successor is ready, and that one keeps all that it can of the old one's descendants. */
#include "graph/evaluation.h"

static void copy_fade_state(weald_node *fresh, const weald_node *old) {
    fresh->presence = old->presence;
    fresh->arrival = old->arrival;
    fresh->maturity = old->maturity;
    fresh->goal = old->goal;
    fresh->lingering = old->lingering;
    fresh->in_view = old->in_view;
    fresh->rank = old->rank;
    fresh->wanted = old->wanted;
    fresh->in_frustum_frame = old->in_frustum_frame;
    fresh->drawn = old->drawn;
    fresh->opened = old->opened;
    fresh->wanted_at = old->wanted_at;
    fresh->opened_at = old->opened_at;
}

static weald_node **slot_of(const weald_node *child) {
    weald_node **slot = child->parent->children.items;
    while (*slot != child) {
        slot++;
    }
    return slot;
}

/* Swaps two children between their parents. */
static void exchange(weald_node *first, weald_node *second) {
    weald_node **first_slot = slot_of(first), **second_slot = slot_of(second);
    weald_node *first_parent = first->parent;
    *first_slot = second;
    *second_slot = first;
    first->parent = second->parent;
    second->parent = first_parent;
    if (first->successor) {
        first->successor->parent = first->parent;
    }
}

static bool inherit(weald_node *fresh, const weald_node *old, weald_error *error) {
    copy_fade_state(fresh, old);
    if (old->expanded && !weald_node_expand(fresh, error)) {
        return false;
    }
    for (size_t i = 0; i < fresh->children.count; i++) {
        weald_node *fresh_child = fresh->children.items[i];
        weald_node *old_child = weald_node_child(old, fresh_child->step.id);
        if (!old_child || old_child->kind != fresh_child->kind ||
            old_child->state != WEALD_NODE_READY) {
            continue;
        }
        if (old_child->kind->renewal != WEALD_RENEW_WITH_PARENT) {
            exchange(old_child, fresh_child);
        } else if (!weald_node_prepare_now(fresh_child, error) ||
                   !inherit(fresh_child, old_child, error)) {
            return false;
        }
    }
    return true;
}

/* A successor that failed has been reported, and leaves the old node in its place. */
static bool replace_node(weald_node **slot, weald_error *error) {
    weald_node *old = *slot, *fresh = old->successor;
    old->successor = NULL;
    if (fresh->state == WEALD_NODE_FAILED) {
        weald_node_destroy(fresh);
        return true;
    }
    fresh->is_successor = false;
    fresh->pool->successors--;
    *slot = fresh;
    bool inherited = inherit(fresh, old, error);
    weald_node_destroy(old);
    return inherited;
}

/* A worker may be reading a node that was pinned in `now`. */
static bool replace_below(weald_node **slot, uint64_t now, size_t *count, weald_error *error) {
    const weald_node *fresh = (*slot)->successor;
    if (fresh && fresh->state != WEALD_NODE_UNPREPARED && (*slot)->pinned != now) {
        ++*count;
        if (!replace_node(slot, error)) {
            return false;
        }
    }
    for (size_t i = 0; i < (*slot)->children.count; i++) {
        if (!replace_below(&(*slot)->children.items[i], now, count, error)) {
            return false;
        }
    }
    return true;
}

bool weald_swap_in_successors(weald_graph *graph, size_t *count, weald_error *error) {
    if (graph->pool.successors == 0) {
        return true;
    }
    weald_workers_withdraw(graph->workers);
    return replace_below(&graph->root, graph->pool.frame, count, error);
}

/* The change may lie outside the node's tight bounds, so it is culled by its initial ones. */
static bool outdate(weald_node *node, weald_error *error) {
    node->extent = weald_box_placed(&node->initial_bounds, &node->step.placement);
    return node->state == WEALD_NODE_UNPREPARED || node->successor ||
           weald_node_add_successor(node, error);
}

static bool outdate_below(weald_node *node, weald_touch_test *is_touched, const void *user,
                          weald_error *error) {
    weald_renewal renewal = node->kind->renewal;
    bool is_renewed =
        node->kind->prepare && (renewal == WEALD_RENEW || renewal == WEALD_RENEW_FIRST);
    if (is_renewed && (!is_touched || is_touched(user, &node->initial_bounds)) &&
        !outdate(node, error)) {
        return false;
    }
    for (size_t i = 0; i < node->children.count; i++) {
        if (!outdate_below(node->children.items[i], is_touched, user, error)) {
            return false;
        }
    }
    return true;
}

bool weald_graph_renew(weald_graph *graph, weald_touch_test *is_touched, const void *user,
                       weald_error *error) {
    /* What was prepared for the last change is shown meanwhile. No worker is busy. */
    size_t count = 0;
    graph->is_just_renewed = true;
    return replace_below(&graph->root, UINT64_MAX, &count, error) &&
           outdate_below(graph->root, is_touched, user, error);
}
