/* A node's record, and its life: born, prepared, expanded, reset, dead. Private to the graph. */
#pragma once

#include "graph/zone.h"

#include <stdalign.h>
#include <stdatomic.h>

/* What all the nodes of a graph share. */
typedef struct {
    void *user;
    atomic_size_t bytes; /* Workers charge it too. */
    size_t alive;
    size_t successors; /* That are prepared, and not yet in their places. */
    uint64_t frame;    /* Counts evaluations. A node's stamps compare with it. */
} weald_population;

typedef enum { WEALD_NODE_UNPREPARED, WEALD_NODE_READY, WEALD_NODE_FAILED } weald_node_state;

/* Only the evaluating thread uses a node, but for the values and charge of one that a worker has
 * taken, and the fields that the workers' lock guards. */
struct weald_node {
    weald_box extent; /* The bounds in the parent's axes, where siblings are culled and sorted. */
    const weald_node_kind *kind;
    weald_node_state state;
    float presence;
    float arrival;  /* 0 to 1: its own fade, if it is optional or came late. */
    float maturity; /* It moves towards `goal`. */
    float goal;
    bool expanded;  /* Its children are born. */
    bool lingering; /* An optional child has not faded out yet. */
    bool in_view;   /* When it was last drawn. */
    bool taken;     /* By a worker, and not yet collected. Under the workers' lock. */

    /* The last frames in which it was... */
    uint64_t wanted;  /* in sight, or nearly; */
    uint64_t sighted; /* in the frustum, or kept; */
    uint64_t drawn;
    uint64_t opened;             /* looked into, for its children; */
    uint64_t pinned;             /* being prepared, or an ancestor of such a node. */
    double wanted_at, opened_at; /* Seconds, on the graph's clock. */

    weald_step step;
    double precision;
    weald_box bounds;
    weald_box bounds_at_birth; /* Around all that `prepare` might make. */
    weald_node *parent;
    weald_node *successor; /* Will take its place; NULL unless it is outdated. */
    bool is_successor;
    WEALD_LIST(weald_node *) children; /* By rising id. */
    size_t rank;                       /* Its place in the order of drawing. */
    weald_population *population;
    atomic_size_t charge;
    weald_node *next_finished; /* Under the workers' lock. */
    bool succeeded;            /* Likewise. */

    /* If the kind has `prepare`, the values as they were at birth follow. */
    alignas(max_align_t) unsigned char values[];
};

weald_node *weald_node_create(weald_population *population, weald_node *parent, weald_step step,
                              const weald_node_kind *kind, const void *values, weald_error *error);
void weald_node_destroy(weald_node *node);

/* Gives birth to the node again, as its successor. */
bool weald_node_outdate(weald_node *node, weald_error *error);

/* Runs the kind's `prepare`, on any thread. */
bool weald_node_prepare(weald_node *node, weald_error *error);
/* Takes note, on the evaluating thread, of how that ended. */
void weald_node_finish(weald_node *node, bool succeeded);

/* Prepares the node on this thread, if it is not ready. No worker may be busy with it. */
bool weald_node_prepare_now(weald_node *node, weald_error *error);

/* Gives birth to the children, if they are not alive. If that fails, the node has none. */
bool weald_node_expand(weald_node *node, weald_error *error);
/* Kills the descendants. */
void weald_node_collapse(weald_node *node);
/* Kills the descendants, and undoes `prepare`. */
void weald_node_reset(weald_node *node);
/* Resets the node, to a birth with `size` bytes of its values changed. */
void weald_node_rewrite(weald_node *node, size_t offset, const void *bytes, size_t size);
