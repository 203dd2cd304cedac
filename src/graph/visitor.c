/* Walking the living nodes, describing them, and finding them by address. */
#include "graph/visitor.h"

#include "graph/evaluation.h"

typedef struct {
    weald_spine spine;
    weald_visitor *visitor;
    void *user;
} traversal;

static void visit_branch(const traversal *walk, weald_node *node, const weald_zone *zone) {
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
    traversal walk = {.visitor = visitor, .user = user};
    if (!weald_spine_build(&walk.spine, frame->anchor, frame->view.eye, error)) {
        return false;
    }
    visit_branch(&walk, graph->root, &walk.spine.zones.items[0]);
    free(walk.spine.zones.items);
    return true;
}

static weald_verdict verdict_of(const weald_node *node) {
    uint64_t now = node->pool->frame;
    if (node->state == WEALD_NODE_FAILED) {
        return WEALD_VERDICT_FAILED;
    }
    if (node->drawn == now) {
        return WEALD_VERDICT_DRAWN;
    }
    if (node->parent && node->parent->opened != now) {
        return WEALD_VERDICT_UNUSED;
    }
    if (node->in_frustum_frame != now) {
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
