/* The destroyer: the visitor that forgets, the longest unseen first. */
#include "graph/evaluation.h"

enum { FRAMES_BETWEEN_SWEEPS = 16 };

/* A sweep frees this share of the budget more than it must, so that the next is not at once. */
static const double SLACK_SHARE = 0.125;

/* A branch that the last frame did not use. */
typedef struct {
    weald_node *node;
    bool is_wanted; /* The node itself was used, so only its descendants may die. */
    uint64_t frame; /* When the branch was last used. */
    double seconds;
} branch;

typedef WEALD_LIST(branch) branch_list;

static bool gather(weald_node *node, uint64_t now, branch_list *unused, weald_error *error) {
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
    branch found = is_wanted ? (branch){node, true, node->opened, node->opened_at}
                             : (branch){node, false, node->wanted, node->wanted_at};
    return weald_list_push(unused, found, error);
}

static int compare_ages(const void *a, const void *b) {
    uint64_t first = ((const branch *)a)->frame, second = ((const branch *)b)->frame;
    return (first > second) - (first < second);
}

static void kill_oldest(weald_graph *graph, branch_list *unused, size_t bytes_allowed) {
    qsort(unused->items, unused->count, sizeof(branch), compare_ages);
    for (size_t i = 0; i < unused->count; i++) {
        const branch *oldest = &unused->items[i];
        if (graph->population.bytes <= bytes_allowed &&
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
    uint64_t now = graph->population.frame;
    size_t budget = graph->options.memory_budget;
    bool is_over_budget = graph->population.bytes > budget;
    if (!is_over_budget && now - graph->last_sweep < FRAMES_BETWEEN_SWEEPS) {
        return true;
    }
    graph->last_sweep = now;
    weald_workers_withdraw(graph->workers);
    branch_list unused = {0};
    bool gathered = gather(graph->root, now, &unused, error);
    if (gathered && unused.count > 0) {
        size_t slack = is_over_budget ? (size_t)(SLACK_SHARE * (double)budget) : 0;
        kill_oldest(graph, &unused, budget - slack);
    }
    free(unused.items);
    return gathered;
}
