/* Times growing, meshing and swaying one model. */
#pragma once

#include "bench/motion.h"
#include "tree/grown_tree.h"

/* Means over the seeds. */
typedef struct {
    char model[64];
    double segments, leaves, grow_ms;
    double triangles[WEALD_DETAIL_COUNT], mesh_ms[WEALD_DETAIL_COUNT];
    double all_threads_ms; /* From the seed to the final mesh. */
    motion_cost motion;
} model_cost;

/* Grows the seeds from 1 to `seeds`. `cost` starts as {0}. */
bool bench_model(const char *path, int seeds, model_cost *cost, const weald_context *context,
                 weald_error *error);
