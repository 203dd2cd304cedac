/* The nearest trees, a branch at a time, so that only what is in sight is drawn and only what is
 * close has every leaf. The bark is one welded surface, cut into pieces. */
#pragma once

#include "graph/graph.h"
#include "lod/lit_instance.h"

/* Adds the child 0, a group of branches. `shown` is the parent's share of pixels in each frame. */
bool weald_branches_add(weald_node *parent, const weald_lit_instance *instance, weald_box box,
                        const float *shown, weald_error *error);
