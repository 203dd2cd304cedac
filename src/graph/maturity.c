/* Maturity: how far a node has handed over to its children (Perbet, figure 11). */
#include "graph/generator.h"

/* The tolerance at the horizon is greater by this many times itself. */
static const double HORIZON_LAXITY = 12;

static float fade(weald_generator *walk, float value, float goal) {
    if (fabsf(goal - value) <= walk->stride) {
        return goal;
    }
    walk->fading = true;
    return value + copysignf(walk->stride, goal - value);
}

/* The detail that the node lacks on screen, in tolerances. */
static double coarseness_of(const weald_generator *walk, const weald_node *node,
                            const weald_zone *zone) {
    const weald_graph_options *options = &walk->graph->options;
    if (!(node->precision > 0) || !node->kind->children ||
        (options->may_refine && !options->may_refine(node, zone->eye))) {
        return 0;
    }
    double distance = weald_box_distance(&node->bounds, zone->eye);
    double tolerance = walk->frame->tolerance *
                       (1 + HORIZON_LAXITY * weald_share_of_horizon(walk, distance, zone));
    if (walk->frame->far > 0) {
        tolerance *=
            1 + walk->frame->laxity * fmin(distance * exp2(zone->magnitude) / walk->frame->far, 1);
    }
    return node->precision * walk->lens.focal_length / ((distance + zone->blur) * tolerance);
}

static float goal_of(const weald_node *node, double coarseness) {
    if (coarseness <= 1 || node->children.count == 0) {
        return 0;
    }
    return coarseness >= 1 + node->kind->blend ? 1 : (float)((coarseness - 1) / node->kind->blend);
}

/* Maturity rises only once the children are ready, and falls only once theirs has fallen. A node
 * that was not visible a frame ago may jump at once. */
static void mature(weald_generator *walk, weald_node *node, const weald_children_found *found,
                   bool was_unseen) {
    float goal = found->all_ready ? node->goal : glm_min(node->goal, node->maturity);
    if (was_unseen || walk->mode == WEALD_MODE_SETTLE) {
        node->maturity = goal;
        return;
    }
    float floor = glm_min(found->unwinding, node->maturity);
    walk->fading |= floor > goal;
    node->maturity = fade(walk, node->maturity, glm_max(goal, floor));
}

/* A node's state before this frame's changes. */
typedef struct {
    bool unseen; /* It has just come into sight. */
    bool open;   /* Its children were culled a frame ago. */
    bool mature; /* Its ordinary children were shown, a frame ago. */
} previous_state;

/* A child needs its own fade only if its area was already on screen without it. Otherwise the
 * parent's maturity fades an ordinary child in. */
static void present_child(weald_generator *walk, weald_visible_child *visible, previous_state was) {
    weald_node *child = visible->node, *parent = child->parent;
    bool optional = child->kind->optional;
    bool was_due = was.unseen || (optional ? was.open : was.mature); /* Had it been in sight. */
    bool has_entered = was.unseen || child->in_frustum_frame != walk->now - 1;
    bool needs_fade = was_due ? !has_entered : optional;
    float goal = optional && parent->goal == 0 ? 0 : 1;
    visible->was_unseen = was_due && (has_entered || child->presence > 0);
    if (child->state != WEALD_NODE_READY) {
        child->arrival = 0;
    } else {
        child->arrival = needs_fade ? fade(walk, has_entered ? 0 : child->arrival, goal) : goal;
    }
    child->in_frustum_frame = walk->now;
    child->presence = optional ? child->arrival : child->arrival * parent->maturity;
    parent->lingering |= optional && child->presence > 0;
}

bool weald_refine(weald_generator *walk, weald_node *node, const weald_zone *zone,
                  bool was_unseen) {
    bool was_drawn = node->drawn == walk->now - 1;
    previous_state was = {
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
    weald_children_found found;
    if (!weald_find_visible_children(walk, node, zone, &found)) {
        return false;
    }
    node->goal = goal_of(node, coarseness);
    node->lingering = false;
    mature(walk, node, &found, was.unseen);
    for (size_t i = found.first; i < walk->graph->visible_children.count; i++) {
        present_child(walk, &walk->graph->visible_children.items[i], was);
    }
    return true;
}
