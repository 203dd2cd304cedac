/* A generic model, ready to be shown: its shape, its graph and its pattern. */
#pragma once

#include "core/mipmap.h"
#include "graph/graph.h"
#include "graph/shapes/plugin.h"

typedef struct {
    const char *name;
    const weald_shape *shape;
    weald_graph *graph;
    weald_mipmap pattern;
    weald_graph_options options;
    weald_plugin plugin;
    uint64_t tried_version, seen_version; /* Of the library's file. */
} weald_shape_model;

/* `name`, which is borrowed, is "sierpinski-cube", "sierpinski-tetrahedron" or a library's path. */
bool weald_shape_model_open(weald_shape_model *shape_model, const char *name,
                            const weald_graph_options *options, weald_error *error);
void weald_shape_model_close(weald_shape_model *shape_model);

/* Whether the library has been rebuilt, and has not changed since the call before this one. */
bool weald_shape_model_is_stale(weald_shape_model *shape_model);

/* Takes the rebuilt library, if it loads and can evaluate `frame`; otherwise keeps the old. */
bool weald_shape_model_reload(weald_shape_model *shape_model, const weald_frame *frame,
                              weald_error *error);

/* Follows the shape's dive `depth` levels down, and gives that node's address and bounds. */
bool weald_shape_model_dive(weald_shape_model *shape_model, int depth, weald_address *address,
                            weald_box *bounds, weald_error *error);
