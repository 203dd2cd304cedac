/* A node's record and life cycle: created, prepared, expanded, reset, destroyed. Private to the
 * graph. */
#pragma once

#include "graph/zone.h"

#include <stdalign.h>
#include <stdatomic.h>

/* What all the nodes of a graph share. */
typedef struct {
    void *user;
    atomic_size_t bytes; /* Workers charge it too. */
    size_t alive;
    size_t successors; /* Prepared successors that have not yet replaced their nodes. */
    uint64_t frame;    /* Counts evaluations. A node's stamps compare with it. */
} weald_node_pool;

typedef enum { WEALD_NODE_UNPREPARED, WEALD_NODE_READY, WEALD_NODE_FAILED } weald_node_state;

/* Only the evaluating thread uses a node, but for the values and charge of one that a worker has
 * taken, and the fields that the workers' lock guards. */
struct weald_node {
    weald_box extent; /* The bounds in the parent's axes, where siblings are culled and sorted. */
    const weald_node_kind *kind;
    weald_node_state state;
    float presence;
    float arrival;  /* 0 to 1: its own fade, if it is optional or came late. */
    float maturity; /* Moves towards `goal`. */
    float goal;
    bool expanded;  /* Its children have been created. */
    bool lingering; /* An optional child has not faded out yet. */
    bool in_view;   /* As of the last frame that drew it. */
    bool taken;     /* By a worker, and not yet collected. Under the workers' lock. */

    /* The last frames in which it was... */
    uint64_t wanted;           /* in sight, or nearly; */
    uint64_t in_frustum_frame; /* in the frustum, or kept; */
    uint64_t drawn;
    uint64_t opened;             /* searched for visible children; */
    uint64_t pinned;             /* being prepared, or an ancestor of such a node. */
    double wanted_at, opened_at; /* Seconds, on the graph's clock. */

    weald_step step;
    double precision;
    weald_box bounds;
    weald_box initial_bounds; /* Around all that `prepare` might make. */
    weald_node *parent;
    weald_node
        *successor; /* The node that will replace this one; NULL unless this one is outdated. */
    bool is_successor;
    WEALD_LIST(weald_node *) children; /* By rising id. */
    size_t rank;                       /* Its place in the order of drawing. */
    weald_node_pool *pool;
    atomic_size_t charge;
    weald_node *next_finished; /* Guarded by the workers' lock. */
    bool succeeded;            /* Guarded by the workers' lock. */

    /* If the kind has `prepare`, a copy of the initial values follows. */
    alignas(max_align_t) unsigned char values[];
};

weald_node *weald_node_create(weald_node_pool *pool, weald_node *parent, weald_step step,
                              const weald_node_kind *kind, const void *values, weald_error *error);
void weald_node_destroy(weald_node *node);

/* Creates the node's successor from its initial values. */
bool weald_node_add_successor(weald_node *node, weald_error *error);

/* Runs the kind's `prepare`, on any thread. */
bool weald_node_prepare(weald_node *node, weald_error *error);
/* Records the result of `prepare`, on the evaluating thread. */
void weald_node_finish(weald_node *node, bool succeeded);

/* Prepares the node on this thread, if it is not ready. No worker may be busy with it. */
bool weald_node_prepare_now(weald_node *node, weald_error *error);

/* Creates the children, unless they exist. If that fails, the node has none. */
bool weald_node_expand(weald_node *node, weald_error *error);
/* Destroys the descendants. */
void weald_node_collapse(weald_node *node);
/* Destroys the descendants, and undoes `prepare`. */
void weald_node_reset(weald_node *node);
/* Resets the node, and overwrites `size` bytes of its initial values. */
void weald_node_rewrite(weald_node *node, size_t offset, const void *bytes, size_t size);
