/* The inspector's views of the graph as a tree, and of one node. */
#pragma once

#include "graph/visitor.h"

/* By address, since the node may be evicted and created again. It starts as {0}. */
typedef struct {
    weald_address address;
    weald_address top; /* The tree is shown from here, so that a deep one fits the panel. */
    bool exists;
    bool to_reveal; /* The tree has yet to open down to it. */
} inspector_selection;

/* Selects the node, or nothing if it is NULL, and has the tree reveal it. */
void inspector_select(inspector_selection *selection, const weald_node *node, weald_error *error);

/* NULL if nothing is selected, or it is not alive. */
weald_node *inspector_selected(const inspector_selection *selection, const weald_graph *graph);

void inspector_show_tree(inspector_selection *selection, const weald_graph *graph,
                         weald_error *error);

typedef struct {
    weald_node *node; /* NULL if the user changed nothing. */
    const weald_field *field;
    double value;
} inspector_change;

inspector_change inspector_show_node(weald_node *node);
