/* The lazy evaluation graph (Perbet, Dynamic Graph). The paper builds a new tree for each frame and
 * links each node to its ancestor in the last; here the node itself lives on. */
#include "graph/evaluation.h"

#include "graph/visitor.h"
#include "platform/clock.h"

#include <assert.h>

weald_graph_options weald_graph_defaults(void) {
    return (weald_graph_options){
        .workers = weald_max(weald_context_defaults().threads - 1, 1),
        .memory_budget = (size_t)512 << 20,
        .fade = 0.4,
        .patience = 30,
    };
}

weald_graph *weald_graph_create(const weald_node_kind *kind, const void *values, void *user,
                                const weald_graph_options *options, weald_error *error) {
    assert(options->workers >= 0);
    weald_graph *graph = weald_allocate(1, sizeof *graph, error);
    if (!graph) {
        return NULL;
    }
    graph->options = *options;
    graph->pool.user = user;
    graph->pool.frame = 1; /* So that a new node's stamps are never the last frame's. */
    weald_step origin = {.placement.scale = 1};
    graph->root = weald_node_create(&graph->pool, NULL, origin, kind, values, error);
    graph->workers = graph->root ? weald_workers_create(options->workers, error) : NULL;
    if (!graph->workers) {
        weald_graph_free(graph);
        return NULL;
    }
    return graph;
}

void weald_graph_free(weald_graph *graph) {
    if (!graph) {
        return;
    }
    weald_workers_free(graph->workers);
    if (graph->root) {
        weald_node_destroy(graph->root);
    }
    weald_occlusion_free(&graph->occlusion);
    free(graph->spine.zones.items);
    free(graph->requests.items);
    free(graph->visible_children.items);
    free(graph);
}

bool weald_graph_pause(weald_graph *graph, weald_error *error) {
    weald_workers_withdraw(graph->workers);
    weald_workers_help(graph->workers);
    return weald_workers_collect(graph->workers, error);
}

void weald_graph_restart(weald_graph *graph, const void *values) {
    weald_node *root = graph->root;
    if (root->successor) {
        weald_node_destroy(root->successor);
        root->successor = NULL;
    }
    weald_node_rewrite(root, 0, values, root->kind->size);
}

static bool run_pass(weald_graph *graph, const weald_frame *frame, weald_evaluation_mode mode,
                     weald_error *error) {
    assert(frame->tolerance > 0 && frame->elapsed >= 0);
    assert(frame->view.width > 0 && frame->view.height > 0);
    double start = weald_seconds();
    graph->clock += mode == WEALD_MODE_SETTLE ? 0 : frame->elapsed;
    size_t renewed = 0;
    if (!weald_workers_collect(graph->workers, error) ||
        !weald_swap_in_successors(graph, &renewed, error) ||
        !weald_node_prepare_now(graph->root, error) || !weald_generate(graph, frame, mode, error) ||
        !weald_sweep(graph, error)) {
        return false;
    }
    if (graph->is_just_renewed && renewed > 0 && mode == WEALD_MODE_DRAW) {
        graph->requests.count = 0; /* The first picture of a change has the processor to itself. */
    }
    weald_workers_assign(graph->workers, &graph->requests);
    graph->statistics.renewed = renewed;
    graph->statistics.seconds = weald_seconds() - start;
    if (mode == WEALD_MODE_SETTLE || graph->options.workers == 0) {
        weald_workers_help(graph->workers);
    }
    return true;
}

/* The paper's redrawer. */
static bool redraw_node(void *user, weald_node *node, const weald_zone *zone) {
    const weald_frame *frame = user;
    if (node->drawn != node->pool->frame ||
        (frame->first_nodes > 0 && node->rank >= frame->first_nodes)) {
        return false;
    }
    node->kind->draw(node, &(weald_canvas){.frame = frame, .zone = zone});
    return true;
}

/* Drawing the old picture once more would only take the processor from the new one. */
static bool await_first_successors(weald_graph *graph, weald_frame frame, weald_error *error) {
    double patience = fmin(2 * frame.elapsed, 0.2); /* Seconds. */
    frame.elapsed = 0;
    if (!weald_workers_collect(graph->workers, error) ||
        !weald_node_prepare_now(graph->root, error) ||
        !weald_generate(graph, &frame, WEALD_MODE_ADVANCE, error)) {
        return false;
    }
    weald_request_list *requests = &graph->requests;
    size_t kept = 0;
    for (size_t i = 0; i < requests->count; i++) {
        const weald_node *node = requests->items[i].node;
        if (node->is_successor && node->kind->renewal == WEALD_RENEW_FIRST) {
            requests->items[kept++] = requests->items[i];
        }
    }
    requests->count = kept;
    weald_workers_assign(graph->workers, requests);
    weald_workers_wait(graph->workers, patience);
    return true;
}

bool weald_graph_evaluate(weald_graph *graph, const weald_frame *frame, weald_error *error) {
    if (frame->frozen) {
        return weald_graph_visit(graph, frame, redraw_node, (void *)frame, error);
    }
    graph->is_just_renewed &= graph->options.workers > 0;
    bool drawn = (!graph->is_just_renewed || await_first_successors(graph, *frame, error)) &&
                 run_pass(graph, frame, WEALD_MODE_DRAW, error);
    graph->is_just_renewed = false;
    return drawn;
}

bool weald_graph_advance(weald_graph *graph, const weald_frame *frame, weald_error *error) {
    return run_pass(graph, frame, WEALD_MODE_ADVANCE, error);
}

bool weald_graph_settle(weald_graph *graph, const weald_frame *frame, weald_error *error) {
    graph->is_just_renewed = false;
    do {
        if (!run_pass(graph, frame, WEALD_MODE_SETTLE, error)) {
            return false;
        }
    } while (!graph->statistics.settled);
    return true;
}

weald_graph_statistics weald_graph_measure(const weald_graph *graph) {
    weald_graph_statistics statistics = graph->statistics;
    statistics.alive = graph->pool.alive;
    statistics.bytes = graph->pool.bytes;
    return statistics;
}

void *weald_canvas_user(const weald_canvas *canvas) {
    return canvas->frame->user;
}

const double *weald_canvas_eye(const weald_canvas *canvas) {
    return canvas->zone->eye;
}

void weald_canvas_occluder(weald_canvas *canvas, const double corners[4][3]) {
    if (canvas->occlusion) {
        weald_occlusion_add(canvas->occlusion, canvas->zone, corners);
    }
}
