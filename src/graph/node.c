/* A node's life cycle, and the calls that its kind may make. */
#include "graph/node.h"

#include "core/address_space.h"

#include <assert.h>
#include <string.h>

/* Ends a model that refines without end, before it takes all the memory. */
enum { MOST_NODES = 3000000 };

static size_t footprint(const weald_node_kind *kind) {
    return sizeof(weald_node) + kind->size * (kind->prepare ? 2 : 1);
}

static unsigned char *initial_values(weald_node *node) {
    return node->values + (node->kind->prepare ? node->kind->size : 0);
}

static void measure(weald_node *node) {
    const weald_node_kind *kind = node->kind;
    node->bounds = kind->bounds(node);
    node->extent = weald_box_placed(&node->bounds, &node->step.placement);
    node->precision =
        kind->precision && node->state == WEALD_NODE_READY ? kind->precision(node) : 0;
}

static void initialise(weald_node *node) {
    node->state = node->kind->prepare ? WEALD_NODE_UNPREPARED : WEALD_NODE_READY;
    measure(node);
    node->initial_bounds = node->bounds;
}

static bool check_new_node(const weald_node_pool *pool, const weald_step *step,
                           const weald_node_kind *kind, weald_error *error) {
    if (!kind || !kind->name || !kind->bounds || !kind->draw) {
        return weald_fail(error, WEALD_ERROR_INPUT,
                          "a kind of node is incomplete; give it `name`, `bounds` and `draw`");
    }
    const weald_placement *placement = &step->placement;
    if (!(placement->scale > 0) ||
        !isfinite(placement->scale + weald_dot(placement->offset, placement->offset))) {
        return weald_fail(error, WEALD_ERROR_INPUT,
                          "a %s is misplaced; give it a finite offset and a scale above 0",
                          kind->name);
    }
    if (pool->alive >= MOST_NODES) {
        return weald_fail(error, WEALD_ERROR_LIMIT,
                          "the graph has %d nodes, which is its limit; raise the tolerance, or "
                          "make each level's precision finer than its parent's",
                          MOST_NODES);
    }
    return true;
}

weald_node *weald_node_create(weald_node_pool *pool, weald_node *parent, weald_step step,
                              const weald_node_kind *kind, const void *values, weald_error *error) {
    if (!check_new_node(pool, &step, kind, error)) {
        return NULL;
    }
    weald_node *node = weald_allocate(1, footprint(kind), error);
    if (!node) {
        return NULL;
    }
    node->kind = kind;
    node->step = step;
    node->parent = parent;
    node->pool = pool;
    if (values) {
        memcpy(node->values, values, kind->size);
        memcpy(initial_values(node), values, kind->size);
    }
    pool->alive++;
    pool->bytes += footprint(kind);
    initialise(node);
    return node;
}

static void release(weald_node *node) {
    if (node->kind->release) {
        node->kind->release(node);
    }
    if (node->charge) {
        node->pool->bytes -= atomic_exchange(&node->charge, 0);
    }
}

bool weald_node_add_successor(weald_node *node, weald_error *error) {
    node->successor = weald_node_create(node->pool, node->parent, node->step, node->kind,
                                        initial_values(node), error);
    if (node->successor) {
        node->successor->is_successor = true;
    }
    return node->successor != NULL;
}

void weald_node_destroy(weald_node *node) {
    if (node->successor) {
        weald_node_destroy(node->successor);
    }
    node->pool->successors -= node->is_successor && node->state != WEALD_NODE_UNPREPARED;
    weald_node_collapse(node);
    release(node);
    node->pool->alive--;
    node->pool->bytes -= footprint(node->kind);
    free(node);
}

static bool name_in_error(const weald_node *node, weald_error *error) {
    if (!error->message[0]) {
        weald_error_set(error, WEALD_ERROR_INPUT, "it failed without filling its error");
    }
    weald_error_locate(error, "%s %llu", node->kind->name, (unsigned long long)node->step.id);
    return false;
}

bool weald_node_prepare(weald_node *node, weald_error *error) {
    error->message[0] = '\0';
    return weald_address_space_check(WEALD_DRIVER_RESERVE, "the scene", error) &&
           (node->kind->prepare(node, error) || name_in_error(node, error));
}

void weald_node_finish(weald_node *node, bool succeeded) {
    node->state = succeeded ? WEALD_NODE_READY : WEALD_NODE_FAILED;
    node->pool->successors += node->is_successor;
    if (succeeded) {
        measure(node);
    }
}

bool weald_node_prepare_now(weald_node *node, weald_error *error) {
    if (node->state == WEALD_NODE_READY) {
        return true;
    }
    weald_node_reset(node);
    bool succeeded = weald_node_prepare(node, error);
    weald_node_finish(node, succeeded);
    return succeeded;
}

static int compare_ids(const void *a, const void *b) {
    uint64_t first = (*(weald_node *const *)a)->step.id;
    uint64_t second = (*(weald_node *const *)b)->step.id;
    return (first > second) - (first < second);
}

static bool order_children(weald_node *node, weald_error *error) {
    weald_node **children = node->children.items;
    if (node->children.count > 1) {
        qsort(children, node->children.count, sizeof(weald_node *), compare_ids);
    }
    for (size_t i = 1; i < node->children.count; i++) {
        if (children[i]->step.id == children[i - 1]->step.id) {
            return weald_fail(error, WEALD_ERROR_INPUT,
                              "two children have the id %llu; give each its own",
                              (unsigned long long)children[i]->step.id);
        }
    }
    return true;
}

bool weald_node_expand(weald_node *node, weald_error *error) {
    assert(node->state == WEALD_NODE_READY);
    if (node->expanded || !node->kind->children) {
        return true;
    }
    error->message[0] = '\0';
    bool created = node->kind->children(node, error) && order_children(node, error);
    if (!created) {
        weald_node_collapse(node);
    }
    node->expanded = true;
    return created || name_in_error(node, error);
}

void weald_node_collapse(weald_node *node) {
    for (size_t i = 0; i < node->children.count; i++) {
        weald_node_destroy(node->children.items[i]);
    }
    free(node->children.items);
    memset(&node->children, 0, sizeof node->children);
    node->expanded = node->lingering = false;
    node->maturity = 0;
    node->opened = 0;
}

void weald_node_reset(weald_node *node) {
    weald_node_collapse(node);
    if (node->kind->prepare && node->state != WEALD_NODE_UNPREPARED) {
        release(node);
        memcpy(node->values, initial_values(node), node->kind->size);
        /* The node keeps its tight bounds: the looser initial ones might bring it back into
         * sight, only to be prepared and swept again. */
        node->state = WEALD_NODE_UNPREPARED;
        node->precision = 0;
    }
}

void weald_node_rewrite(weald_node *node, size_t offset, const void *bytes, size_t size) {
    assert(offset + size <= node->kind->size);
    weald_node_reset(node);
    memcpy(node->values + offset, bytes, size);
    memcpy(initial_values(node) + offset, bytes, size);
    initialise(node);
}

bool weald_node_add_child(weald_node *node, uint64_t id, const weald_node_kind *kind,
                          weald_placement placement, const void *values, weald_error *error) {
    if (!weald_list_reserve(&node->children, 1, error)) {
        return false;
    }
    weald_node *child =
        weald_node_create(node->pool, node, (weald_step){id, placement}, kind, values, error);
    if (child) {
        node->children.items[node->children.count++] = child;
    }
    return child;
}

void *weald_node_values(const weald_node *node) {
    return (void *)node->values;
}

weald_node *weald_node_parent(const weald_node *node) {
    return node->parent;
}

weald_node *weald_node_child(const weald_node *node, uint64_t id) {
    weald_node **children = node->children.items;
    size_t count = node->children.count;
    if (id < count && children[id]->step.id == id) {
        return children[id]; /* Most kinds number their children from 0. */
    }
    const weald_node sought = {.step.id = id}, *key = &sought;
    weald_node **found =
        count ? bsearch(&key, children, count, sizeof(weald_node *), compare_ids) : NULL;
    return found ? *found : NULL;
}

const weald_node_kind *weald_node_kind_of(const weald_node *node) {
    return node->kind;
}

uint64_t weald_node_id(const weald_node *node) {
    return node->step.id;
}

void *weald_node_user(const weald_node *node) {
    return node->pool->user;
}

void weald_node_charge(weald_node *node, size_t bytes) {
    node->charge += bytes;
    node->pool->bytes += bytes;
}

float weald_node_maturity(const weald_node *node) {
    return node->maturity;
}

float weald_node_presence(const weald_node *node) {
    return node->presence;
}

float weald_node_child_shown(const weald_node *node, uint64_t id) {
    uint64_t frame = node->pool->frame;
    const weald_node *child = node->opened == frame ? weald_node_child(node, id) : NULL;
    if (!child) {
        return 0;
    }
    return child->in_frustum_frame == frame ? child->presence : node->maturity;
}

bool weald_node_in_view(const weald_node *node) {
    return node->drawn == node->pool->frame && node->in_view;
}
