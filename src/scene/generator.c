/* The generator: the visitor that refines, blends and draws (Perbet, sections 3.1 and 3.3). */
#include "scene/evaluation.h"

/* A sibling is prepared ahead if it lies outside the frustum by less than this share of its
 * distance: about 20°. */
static const double AHEAD_SHARE = 0.35;

/* The tolerance at the horizon is greater by this many times itself. */
static const double HORIZON_LAXITY = 12;

/* Levels below the anchor. Only a model that never gets finer reaches it. */
enum { DEEPEST = 500 };

typedef struct {
    weald_graph *graph;
    const weald_frame *frame;
    weald_pass pass;
    weald_lens lens;
    weald_occlusion *occlusion; /* NULL if it is off. */
    uint64_t now;
    float stride;     /* The most that a fade moves in this frame. */
    bool keeps_ahead; /* There is memory for what is nearly in sight... */
    bool asks_ahead;  /* and for more of it. */
    bool fading;
    weald_error *error;
} generator;

/* What a look at a node's children found. Those in sight are stacked from `first` on. */
typedef struct {
    size_t first;
    bool all_ready;
    float unwinding; /* The most maturity that a child has still to give back. */
} survey;

static float fade(generator *walk, float value, float goal) {
    if (fabsf(goal - value) <= walk->stride) {
        return goal;
    }
    walk->fading = true;
    return value + copysignf(walk->stride, goal - value);
}

/* A distance in the zone's units, as a share of the horizon's. */
static double share_of_horizon(const generator *walk, double distance, const weald_zone *zone) {
    double horizon = walk->frame->horizon;
    return horizon > 0 && distance > zone->blur ? distance * exp2(zone->magnitude) / horizon : 0;
}

/* The detail that the node lacks on screen, in tolerances. */
static double coarseness_of(const generator *walk, const weald_node *node, const weald_zone *zone) {
    if (!(node->precision > 0) || !node->kind->children) {
        return 0;
    }
    double distance = weald_box_distance(&node->bounds, zone->eye);
    double tolerance =
        walk->frame->tolerance * (1 + HORIZON_LAXITY * share_of_horizon(walk, distance, zone));
    return node->precision * walk->lens.focal_length / ((distance + zone->blur) * tolerance);
}

static float goal_of(const weald_node *node, double coarseness) {
    if (coarseness <= 1 || node->children.count == 0) {
        return 0;
    }
    return coarseness >= 1 + node->kind->blend ? 1 : (float)((coarseness - 1) / node->kind->blend);
}

static bool is_kept(const generator *walk, const weald_box *box, const weald_zone *zone) {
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

static void want(const generator *walk, weald_node *node) {
    node->wanted = walk->now;
    node->wanted_at = walk->graph->clock;
}

static bool request(generator *walk, weald_node *node, double need) {
    walk->graph->statistics.waiting += need > 0;
    return weald_list_push(&walk->graph->requests, ((weald_request){node, need}), walk->error);
}

/* What looks largest is needed most. */
static double need_of(const weald_node *child, double distance) {
    double size = weald_box_diagonal(&child->extent);
    return 1 + (size > 0 ? size / (distance + size) : 0);
}

/* Asks for a child that may soon come into sight, after all that are in sight. */
static bool look_ahead(generator *walk, weald_node *child, double distance) {
    if (walk->keeps_ahead) {
        want(walk, child);
    }
    return !walk->asks_ahead || child->state != WEALD_NODE_UNPREPARED ||
           request(walk, child, -1 / need_of(child, distance));
}

static bool survey_children(generator *walk, weald_node *node, const weald_zone *zone,
                            survey *found);

/* Clears `all_ready` unless the child, which is in sight, can take over from its parent. */
static bool await_child(generator *walk, const weald_sighting *sighting, const weald_zone *zone,
                        bool *all_ready) {
    weald_node *child = sighting->node;
    if (child->state == WEALD_NODE_UNPREPARED) {
        *all_ready = false;
        return request(walk, child, need_of(child, sighting->distance));
    }
    if (!isinf(child->precision) || child->parent->maturity > 0) {
        return true;
    }
    /* A group has nothing of its own to show. */
    weald_zone inner = weald_spine_enter(&walk->graph->spine, zone, &child->step);
    survey found;
    if (!survey_children(walk, child, &inner, &found)) {
        return false;
    }
    walk->graph->sightings.count = found.first;
    *all_ready &= found.all_ready;
    return true;
}

static bool survey_child(generator *walk, weald_node *child, const weald_zone *zone,
                         survey *found) {
    weald_graph *graph = walk->graph;
    double gap = weald_lens_gap(&walk->lens, &child->extent, zone->eye);
    double distance = weald_box_distance(&child->extent, zone->eye);
    bool is_too_far = share_of_horizon(walk, distance, zone) > 1;
    weald_sighting sighting = {
        .node = child,
        .distance = distance,
        .in_frustum = gap <= zone->blur && !is_too_far,
        .kept = is_kept(walk, &child->extent, zone),
    };
    if (!sighting.in_frustum && !sighting.kept) {
        graph->statistics.outside++;
        return is_too_far || gap > AHEAD_SHARE * distance || look_ahead(walk, child, distance);
    }
    want(walk, child);
    if (child->kind->optional) {
        return weald_list_push(&graph->sightings, sighting, walk->error);
    }
    if (child->drawn == walk->now - 1) {
        found->unwinding = glm_max(found->unwinding, child->maturity - child->goal);
    }
    return await_child(walk, &sighting, zone, &found->all_ready) &&
           weald_list_push(&graph->sightings, sighting, walk->error);
}

static bool survey_children(generator *walk, weald_node *node, const weald_zone *zone,
                            survey *found) {
    *found = (survey){.first = walk->graph->sightings.count, .all_ready = true};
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
        if (!survey_child(walk, node->children.items[i], zone, found)) {
            return false;
        }
    }
    return true;
}

/* Maturity waits for the children before it rises, and for their own before it falls. Where nobody
 * saw the node a frame ago, nobody can see it jump. */
static void mature(generator *walk, weald_node *node, const survey *found, bool was_unseen) {
    float goal = found->all_ready ? node->goal : glm_min(node->goal, node->maturity);
    if (was_unseen || walk->pass == WEALD_PASS_SETTLE) {
        node->maturity = goal;
        return;
    }
    float floor = glm_min(found->unwinding, node->maturity);
    walk->fading |= floor > goal;
    node->maturity = fade(walk, node->maturity, glm_max(goal, floor));
}

/* How a node stood before this frame's changes. */
typedef struct {
    bool unseen; /* It has just come into sight. */
    bool open;   /* It was looked into, a frame ago. */
    bool mature; /* Its ordinary children were shown, a frame ago. */
} history;

static void present_child(generator *walk, weald_sighting *sighting, history was) {
    weald_node *child = sighting->node, *parent = child->parent;
    bool optional = child->kind->optional;
    bool had_place = was.unseen || (optional ? was.open : was.mature);
    bool is_new = was.unseen || child->sighted != walk->now - 1;
    float goal = optional && parent->goal == 0 ? 0 : 1;
    sighting->was_unseen = had_place && (is_new || child->presence > 0);
    if (child->state != WEALD_NODE_READY) {
        child->arrival = 0;
    } else if (optional ? had_place && is_new : !had_place || is_new) {
        child->arrival = goal;
    } else {
        child->arrival = fade(walk, is_new ? 0 : child->arrival, goal);
    }
    child->sighted = walk->now;
    child->presence = optional ? child->arrival : child->arrival * parent->maturity;
    parent->lingering |= optional && child->presence > 0;
}

static bool comes_after(const weald_sighting *a, const weald_sighting *b) {
    bool a_optional = a->node->kind->optional, b_optional = b->node->kind->optional;
    return a_optional != b_optional ? a_optional : a->distance > b->distance;
}

/* Shell's sort: for a few dozen items it takes a fraction of qsort's time. */
static void sort_sightings(weald_sighting *items, size_t count) {
    size_t gap = 1;
    while (gap < count / 9) {
        gap = 3 * gap + 1;
    }
    for (; gap > 0; gap /= 3) {
        for (size_t i = gap; i < count; i++) {
            weald_sighting item = items[i];
            size_t slot = i;
            for (; slot >= gap && comes_after(&items[slot - gap], &item); slot -= gap) {
                items[slot] = items[slot - gap];
            }
            items[slot] = item;
        }
    }
}

/* Sets the node's maturity and its children's presence, and stacks those in sight, nearest first.
 */
static bool refine(generator *walk, weald_node *node, const weald_zone *zone, bool was_unseen) {
    bool was_drawn = node->drawn == walk->now - 1;
    history was = {
        .unseen = was_unseen && !was_drawn,
        .open = was_drawn && node->opened == walk->now - 1,
        .mature = was_drawn && node->maturity > 0,
    };
    if (!was_drawn && !was.unseen) {
        node->maturity = 0;
    }
    double coarseness = coarseness_of(walk, node, zone);
    if (coarseness <= 1 && node->maturity == 0 && !node->lingering) {
        node->goal = 0;
        return true;
    }
    survey found;
    if (!survey_children(walk, node, zone, &found)) {
        return false;
    }
    node->goal = goal_of(node, coarseness);
    node->lingering = false;
    mature(walk, node, &found, was.unseen);
    size_t end = walk->graph->sightings.count;
    for (size_t i = found.first; i < end; i++) {
        present_child(walk, &walk->graph->sightings.items[i], was);
    }
    if (end > found.first) {
        sort_sightings(&walk->graph->sightings.items[found.first], end - found.first);
    }
    return true;
}

static bool visit(generator *walk, const weald_sighting *sighting, const weald_zone *zone);

static bool is_hidden(const generator *walk, const weald_sighting *sighting,
                      const weald_zone *zone) {
    const weald_node *child = sighting->node;
    return walk->occlusion && sighting->distance > zone->blur &&
           weald_occlusion_hides(walk->occlusion, zone, &child->extent);
}

static bool visit_child(generator *walk, weald_sighting sighting, const weald_zone *zone) {
    weald_node *child = sighting.node;
    bool is_awaited =
        child->kind->optional && child->state == WEALD_NODE_UNPREPARED && child->parent->goal > 0;
    if (child->presence == 0 && !is_awaited) {
        return true;
    }
    sighting.in_frustum = sighting.in_frustum && !is_hidden(walk, &sighting, zone);
    if (!sighting.in_frustum && !sighting.kept) {
        walk->graph->statistics.occluded++;
        return look_ahead(walk, child, sighting.distance);
    }
    if (is_awaited) {
        return request(walk, child, need_of(child, sighting.distance));
    }
    weald_zone inner = weald_spine_enter(&walk->graph->spine, zone, &child->step);
    return visit(walk, &sighting, &inner);
}

/* Visits the stacked children from `*next` on, as long as they are of the one sort. */
static bool visit_children(generator *walk, size_t *next, bool optional, const weald_zone *zone) {
    const weald_graph *graph = walk->graph;
    for (; *next < graph->sightings.count; ++*next) {
        weald_sighting sighting = graph->sightings.items[*next];
        if (sighting.node->kind->optional != optional) {
            break;
        }
        if (!visit_child(walk, sighting, zone)) {
            return false;
        }
    }
    return true;
}

static bool visit(generator *walk, const weald_sighting *sighting, const weald_zone *zone) {
    weald_graph *graph = walk->graph;
    weald_node *node = sighting->node;
    size_t first = graph->sightings.count, next = first;
    if (!refine(walk, node, zone, sighting->was_unseen)) {
        return false;
    }
    node->drawn = walk->now;
    node->in_view = sighting->in_frustum;
    node->rank = graph->statistics.visited++;
    graph->statistics.depth = weald_max(graph->statistics.depth, zone->depth);
    weald_canvas canvas = {walk->frame, zone, walk->occlusion};
    if (walk->pass == WEALD_PASS_DRAW) {
        node->kind->draw(node, &canvas);
    }
    if (!visit_children(walk, &next, false, zone)) {
        return false;
    }
    if (walk->occlusion && node->in_view && node->kind->occlude) {
        node->kind->occlude(node, &canvas);
    }
    bool visited = visit_children(walk, &next, true, zone);
    graph->sightings.count = first;
    return visited;
}

static bool visit_root(generator *walk) {
    weald_graph *graph = walk->graph;
    weald_node *root = graph->root;
    const weald_zone *zone = &graph->spine.zones.items[0];
    weald_sighting sighting = {
        .node = root,
        .in_frustum = weald_lens_gap(&walk->lens, &root->bounds, zone->eye) <= zone->blur,
        .kept = is_kept(walk, &root->bounds, zone),
        .was_unseen = true,
    };
    want(walk, root);
    root->presence = 1;
    if (!sighting.in_frustum && !sighting.kept) {
        graph->statistics.outside++;
        return true;
    }
    root->sighted = walk->now;
    return visit(walk, &sighting, zone);
}

bool weald_generate(weald_graph *graph, const weald_frame *frame, weald_pass pass,
                    weald_error *error) {
    bool is_instant = pass == WEALD_PASS_SETTLE || graph->options.fade <= frame->elapsed;
    size_t bytes = graph->population.bytes, budget = graph->options.memory_budget;
    generator walk = {
        .graph = graph,
        .frame = frame,
        .pass = pass,
        .lens = weald_lens_of(&frame->view),
        .occlusion = frame->occlusion ? &graph->occlusion : NULL,
        .now = ++graph->population.frame,
        .stride = is_instant ? 1 : (float)(frame->elapsed / graph->options.fade),
        .keeps_ahead = bytes <= budget,
        /* Well short of it, or what is prepared ahead would be swept and asked for again. */
        .asks_ahead = pass != WEALD_PASS_SETTLE && bytes < budget / 4 * 3,
        .error = error,
    };
    graph->statistics = (weald_graph_statistics){0};
    graph->requests.count = graph->sightings.count = 0;
    bool walked = weald_spine_build(&graph->spine, frame->anchor, frame->view.eye, error) &&
                  (!walk.occlusion || weald_occlusion_clear(walk.occlusion, &walk.lens, error)) &&
                  visit_root(&walk);
    graph->statistics.settled = walked && !walk.fading && graph->statistics.waiting == 0;
    return walked;
}
