/* The part of weald bench trees that times the wind. */
#pragma once

#include "tree/model.h"

/* Nanoseconds for one tree and one sixtieth of a second. */
typedef struct {
    double plain;       /* By the scalar reference step, on one thread. */
    double one_thread;  /* By the step that a forest uses. */
    double all_threads; /* The same, with the trees shared among the context's threads. */
    double posed;       /* On one thread, with the poses worked out after every step. */
} motion_cost;

/* Sways `count` trees, each with the bones that it would have in a forest. */
bool bench_motion(const weald_model *model, size_t count, const weald_context *context,
                  motion_cost *cost, weald_error *error);
