/* A generic model, ready to be shown: its shape, its graph and its pattern. */
#pragma once

#include "scene/graph/graph.h"
#include "scene/mipmap.h"
#include "scene/shapes/plugin.h"

typedef struct {
    const char *name;
    const weald_shape *shape;
    weald_graph *graph;
    weald_mipmap pattern;
    weald_graph_options options;
    weald_plugin plugin;
    uint64_t tried_version, seen_version; /* Of the library's file. */
} weald_exhibit;

/* `name`, which is borrowed, is "sierpinski-cube", "sierpinski-tetrahedron" or a library's path. */
bool weald_exhibit_open(weald_exhibit *exhibit, const char *name,
                        const weald_graph_options *options, weald_error *error);
void weald_exhibit_close(weald_exhibit *exhibit);

/* Whether the library has been rebuilt, and has not changed since the call before this one. */
bool weald_exhibit_is_stale(weald_exhibit *exhibit);

/* Takes the rebuilt library, if it loads and can evaluate `frame`; otherwise keeps the old. */
bool weald_exhibit_reload(weald_exhibit *exhibit, const weald_frame *frame, weald_error *error);

/* Follows the shape's dive `depth` levels down, and gives that node's address and bounds. */
bool weald_exhibit_dive(weald_exhibit *exhibit, int depth, weald_address *address,
                        weald_box *bounds, weald_error *error);
