/* The generator: the visitor that refines, blends and draws (Perbet, sections 3.1 and 3.3). */
#include "graph/generator.h"

/* Ordinary children come before optional ones, and near before far. */
static bool comes_after(const weald_visible_child *a, const weald_visible_child *b) {
    bool a_optional = a->node->kind->optional, b_optional = b->node->kind->optional;
    return a_optional != b_optional ? a_optional : a->distance > b->distance;
}

/* Shell's sort: for a few dozen items it takes a fraction of qsort's time. */
static void sort_children(weald_visible_child *items, size_t count) {
    size_t gap = 1;
    while (gap < count / 9) {
        gap = 3 * gap + 1;
    }
    for (; gap > 0; gap /= 3) {
        for (size_t i = gap; i < count; i++) {
            weald_visible_child item = items[i];
            size_t slot = i;
            for (; slot >= gap && comes_after(&items[slot - gap], &item); slot -= gap) {
                items[slot] = items[slot - gap];
            }
            items[slot] = item;
        }
    }
}

static bool visit(weald_generator *walk, const weald_visible_child *visible,
                  const weald_zone *zone);

static bool is_hidden(const weald_generator *walk, const weald_visible_child *visible,
                      const weald_zone *zone) {
    const weald_node *child = visible->node;
    return walk->occlusion && visible->distance > zone->blur &&
           weald_occlusion_hides(walk->occlusion, zone, &child->extent);
}

static bool visit_child(weald_generator *walk, weald_visible_child visible,
                        const weald_zone *zone) {
    weald_node *child = visible.node;
    bool is_awaited =
        child->kind->optional && child->state == WEALD_NODE_UNPREPARED && child->parent->goal > 0;
    if (child->presence == 0 && !is_awaited) {
        return true;
    }
    visible.in_frustum = visible.in_frustum && !is_hidden(walk, &visible, zone);
    if (!visible.in_frustum && !visible.kept) {
        walk->graph->statistics.occluded++;
        return weald_prefetch_child(walk, &visible);
    }
    if (is_awaited) {
        return weald_request_child(walk, &visible);
    }
    weald_zone inner = weald_spine_enter(&walk->graph->spine, zone, &child->step);
    return visit(walk, &visible, &inner);
}

/* Visits the stacked children from `*next` on, as long as they are of the one sort. */
static bool visit_children(weald_generator *walk, size_t *next, bool optional,
                           const weald_zone *zone) {
    const weald_graph *graph = walk->graph;
    for (; *next < graph->visible_children.count; ++*next) {
        weald_visible_child visible = graph->visible_children.items[*next];
        if (visible.node->kind->optional != optional) {
            break;
        }
        if (!visit_child(walk, visible, zone)) {
            return false;
        }
    }
    return true;
}

static bool visit(weald_generator *walk, const weald_visible_child *visible,
                  const weald_zone *zone) {
    weald_graph *graph = walk->graph;
    weald_node *node = visible->node;
    size_t first = graph->visible_children.count, next = first;
    if (!weald_refine(walk, node, zone, visible->was_unseen)) {
        return false;
    }
    if (!node->successor && graph->options.is_outdated && graph->options.is_outdated(node) &&
        !weald_node_add_successor(node, walk->error)) {
        return false;
    }
    if (node->successor && !weald_request_successor(walk, visible)) {
        return false;
    }
    if (graph->visible_children.count > first) {
        sort_children(&graph->visible_children.items[first], graph->visible_children.count - first);
    }
    node->drawn = walk->now;
    node->in_view = visible->in_frustum;
    node->rank = graph->statistics.visited++;
    graph->statistics.depth = weald_max(graph->statistics.depth, zone->depth);
    weald_canvas canvas = {walk->frame, zone, walk->occlusion};
    if (walk->mode == WEALD_MODE_DRAW) {
        node->kind->draw(node, &canvas);
    }
    if (!visit_children(walk, &next, false, zone)) {
        return false;
    }
    if (walk->occlusion && node->in_view && node->kind->occlude) {
        node->kind->occlude(node, &canvas);
    }
    bool visited = visit_children(walk, &next, true, zone);
    graph->visible_children.count = first;
    return visited;
}

static bool visit_root(weald_generator *walk) {
    weald_node *root = walk->graph->root;
    const weald_zone *zone = &walk->graph->spine.zones.items[0];
    weald_visible_child visible = {.node = root, .was_unseen = true};
    weald_locate_child(walk, zone, &visible);
    root->wanted = walk->now;
    root->presence = 1;
    if (!visible.in_frustum && !visible.kept) {
        walk->graph->statistics.outside++;
        return true;
    }
    root->in_frustum_frame = walk->now;
    return visit(walk, &visible, zone);
}

bool weald_generate(weald_graph *graph, const weald_frame *frame, weald_evaluation_mode mode,
                    weald_error *error) {
    bool is_instant = mode == WEALD_MODE_SETTLE || graph->options.fade <= frame->elapsed;
    size_t bytes = graph->pool.bytes, budget = graph->options.memory_budget;
    weald_generator walk = {
        .graph = graph,
        .frame = frame,
        .mode = mode,
        .lens = weald_lens_of(&frame->view),
        .occlusion = frame->occlusion ? &graph->occlusion : NULL,
        .now = ++graph->pool.frame,
        .stride = is_instant ? 1 : (float)(frame->elapsed / graph->options.fade),
        .keeps_prefetched = bytes <= budget,
        /* Well under the budget, or prefetched nodes would be evicted and requested again. */
        .may_prefetch = mode != WEALD_MODE_SETTLE && bytes < budget / 4 * 3,
        .error = error,
    };
    graph->statistics = (weald_graph_statistics){0};
    graph->requests.count = graph->visible_children.count = 0;
    bool walked = weald_spine_build(&graph->spine, frame->anchor, frame->view.eye, error) &&
                  (!walk.occlusion || weald_occlusion_clear(walk.occlusion, &walk.lens, error)) &&
                  visit_root(&walk);
    graph->statistics.settled = walked && !walk.fading && graph->statistics.waiting == 0;
    return walked;
}
