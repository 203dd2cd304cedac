/* The three ways of throwing disks. */
#pragma once

#include "scatter/dart_grid.h"
#include "scatter/sampler_names.h"

/* Fills the open cells until no disk fits. A cell's diagonal is at most a disk's diameter. */
bool weald_throw_exact(weald_dart_grid *grid, weald_error *error);

/* Gives each open cell one disk. Cells are three radii wide. */
void weald_throw_cell(weald_dart_grid *grid);

typedef struct {
    double x, y, radius; /* Millimetres. */
} weald_disk;

typedef WEALD_LIST(weald_disk) weald_disk_list;

/* Throws darts at the whole terrain, and appends to `disks` those that clear all that it holds. */
bool weald_throw_naive(weald_box2i terrain, int64_t radius, uint64_t key, weald_disk_list *disks,
                       const weald_context *context, weald_error *error);

/* Roughly how long that takes, in seconds. */
double weald_naive_seconds(weald_box2i terrain, int64_t radius);

/* Says so, and suggests the `alternative` flag, if that is minutes or more. */
void weald_warn_of_naive(double seconds, const char *alternative, const weald_context *context);
