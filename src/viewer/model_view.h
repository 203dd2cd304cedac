/* A generic model in a window, or in a picture. */
#pragma once

#include "graph/graph.h"

typedef struct {
    const char *name; /* As for weald_shape_model_open. */
    int depth;        /* The levels down its dive at which the camera starts. */
    bool occlusion;
    int threads;
    int size[2]; /* Pixels. */
} model_options;

/* Of the last frame. */
typedef struct {
    weald_graph_statistics graph;
    size_t triangles;
    double seconds; /* In a window, smoothed over the last few frames. */
} model_report;

/* `frames` is 0 to run until the user closes the window. What goes wrong in a model once it runs is
 * shown there, and noted through `context`. */
bool model_window_run(const model_options *options, int frames, const weald_context *context,
                      model_report *report, weald_error *error);

bool model_picture_save(const model_options *options, const char *path, model_report *report,
                        weald_error *error);
