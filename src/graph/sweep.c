/* Eviction, least recently seen first: the paper's destroyer. */
#include "graph/evaluation.h"

enum { FRAMES_BETWEEN_SWEEPS = 16 };

/* A sweep frees this share of the budget more than it must, so that the next is not at once. */
static const double SLACK_SHARE = 0.125;

/* A subtree that the last frame did not use. */
typedef struct {
    weald_node *node;
    bool is_wanted; /* The node itself was used, so only its descendants may be evicted. */
    uint64_t frame; /* When the subtree was last used. */
    double seconds;
} subtree;

typedef WEALD_LIST(subtree) subtree_list;

static bool gather(weald_node *node, uint64_t now, subtree_list *unused, weald_error *error) {
    if (node->opened == now) {
        for (size_t i = 0; i < node->children.count; i++) {
            if (!gather(node->children.items[i], now, unused, error)) {
                return false;
            }
        }
        return true;
    }
    bool is_prepared = node->kind->prepare && node->state == WEALD_NODE_READY;
    bool is_wanted = node->wanted == now;
    if (node->pinned == now || !(node->children.count > 0 || (is_prepared && !is_wanted))) {
        return true;
    }
    subtree found = is_wanted ? (subtree){node, true, node->opened, node->opened_at}
                              : (subtree){node, false, node->wanted, node->wanted_at};
    return weald_list_push(unused, found, error);
}

static int compare_ages(const void *a, const void *b) {
    uint64_t first = ((const subtree *)a)->frame, second = ((const subtree *)b)->frame;
    return (first > second) - (first < second);
}

static void evict_oldest(weald_graph *graph, subtree_list *unused, size_t bytes_allowed) {
    qsort(unused->items, unused->count, sizeof(subtree), compare_ages);
    for (size_t i = 0; i < unused->count; i++) {
        const subtree *oldest = &unused->items[i];
        if (graph->pool.bytes <= bytes_allowed &&
            graph->clock - oldest->seconds <= graph->options.patience) {
            return;
        }
        if (oldest->is_wanted) {
            weald_node_collapse(oldest->node);
        } else {
            weald_node_reset(oldest->node);
        }
    }
}

bool weald_sweep(weald_graph *graph, weald_error *error) {
    uint64_t now = graph->pool.frame;
    size_t budget = graph->options.memory_budget;
    bool is_over_budget = graph->pool.bytes > budget;
    if (!is_over_budget && now - graph->last_sweep < FRAMES_BETWEEN_SWEEPS) {
        return true;
    }
    graph->last_sweep = now;
    weald_workers_withdraw(graph->workers);
    subtree_list unused = {0};
    bool gathered = gather(graph->root, now, &unused, error);
    if (gathered && unused.count > 0) {
        size_t slack = is_over_budget ? (size_t)(SLACK_SHARE * (double)budget) : 0;
        evict_oldest(graph, &unused, budget - slack);
    }
    free(unused.items);
    return gathered;
}
