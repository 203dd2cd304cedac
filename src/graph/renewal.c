/* Following a change in the model without a gap in the picture: an outdated node is drawn until its
 * successor is ready, and that one keeps all that it can of the old one's descendants. */
#include "graph/evaluation.h"

static void take_standing(weald_node *heir, const weald_node *old) {
    heir->presence = old->presence;
    heir->arrival = old->arrival;
    heir->maturity = old->maturity;
    heir->goal = old->goal;
    heir->lingering = old->lingering;
    heir->in_view = old->in_view;
    heir->rank = old->rank;
    heir->wanted = old->wanted;
    heir->sighted = old->sighted;
    heir->drawn = old->drawn;
    heir->opened = old->opened;
    heir->wanted_at = old->wanted_at;
    heir->opened_at = old->opened_at;
}

static weald_node **slot_of(const weald_node *child) {
    weald_node **slot = child->parent->children.items;
    while (*slot != child) {
        slot++;
    }
    return slot;
}

/* Each takes the other's place. */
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

static bool inherit(weald_node *heir, const weald_node *old, weald_error *error) {
    take_standing(heir, old);
    if (old->expanded && !weald_node_expand(heir, error)) {
        return false;
    }
    for (size_t i = 0; i < heir->children.count; i++) {
        weald_node *newborn = heir->children.items[i];
        weald_node *elder = weald_node_child(old, newborn->step.id);
        if (!elder || elder->kind != newborn->kind || elder->state != WEALD_NODE_READY) {
            continue;
        }
        if (elder->kind->renewal != WEALD_RENEW_WITH_PARENT) {
            exchange(elder, newborn);
        } else if (!weald_node_prepare_now(newborn, error) || !inherit(newborn, elder, error)) {
            return false;
        }
    }
    return true;
}

/* A successor that failed has been reported, and leaves the old node in its place. */
static bool succeed(weald_node **slot, weald_error *error) {
    weald_node *old = *slot, *heir = old->successor;
    old->successor = NULL;
    if (heir->state == WEALD_NODE_FAILED) {
        weald_node_destroy(heir);
        return true;
    }
    heir->is_successor = false;
    heir->population->successors--;
    *slot = heir;
    bool inherited = inherit(heir, old, error);
    weald_node_destroy(old);
    return inherited;
}

/* A worker may be reading a node that was pinned in `now`. */
static bool hand_over_below(weald_node **slot, uint64_t now, size_t *count, weald_error *error) {
    const weald_node *heir = (*slot)->successor;
    if (heir && heir->state != WEALD_NODE_UNPREPARED && (*slot)->pinned != now) {
        ++*count;
        if (!succeed(slot, error)) {
            return false;
        }
    }
    for (size_t i = 0; i < (*slot)->children.count; i++) {
        if (!hand_over_below(&(*slot)->children.items[i], now, count, error)) {
            return false;
        }
    }
    return true;
}

bool weald_hand_over(weald_graph *graph, size_t *count, weald_error *error) {
    if (graph->population.successors == 0) {
        return true;
    }
    weald_workers_withdraw(graph->workers);
    return hand_over_below(&graph->root, graph->population.frame, count, error);
}

/* The change may lie outside the node's tight bounds, so it is culled by those of its birth. */
static bool outdate(weald_node *node, weald_error *error) {
    node->extent = weald_box_placed(&node->bounds_at_birth, &node->step.placement);
    return node->state == WEALD_NODE_UNPREPARED || node->successor ||
           weald_node_outdate(node, error);
}

static bool outdate_below(weald_node *node, weald_touch_test *is_touched, const void *user,
                          weald_error *error) {
    weald_renewal renewal = node->kind->renewal;
    bool is_renewed =
        node->kind->prepare && (renewal == WEALD_RENEW || renewal == WEALD_RENEW_FIRST);
    if (is_renewed && (!is_touched || is_touched(user, &node->bounds_at_birth)) &&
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
    return hand_over_below(&graph->root, UINT64_MAX, &count, error) &&
           outdate_below(graph->root, is_touched, user, error);
}
