/* A dart grid: a grid of cells that each hold one disk at most, and the earlier plants to avoid.
 *
 * Places count in steps from the south-west corner of a cell. They take 16 bits an axis, so that
 * the test of a dart is exact, and a processor can make eight of them at once. */
#pragma once

#include "core/maths.h"
#include "scatter/disk.h"

/* Cells around the grid that take no darts, but hold the neighbours' disks. */
enum { WEALD_DART_GRID_BORDER = 2 };

typedef struct {
    int16_t x, y;
} weald_cell_point;

/* Where an empty cell's disk is: as sums wrap around, it stays far from every dart. */
enum { WEALD_NOWHERE = -0x7f80 };

/* The size of a sampler's cells and steps, in millimetres. */
typedef struct {
    int64_t cell, step;
} weald_cell_scale;

/* Steps are a millimetre, unless a cell would then be too many of them. */
weald_cell_scale weald_cell_scale_for(weald_sampler sampler, int64_t radius);

/* The square of a distance in millimetres, in steps. */
static inline int64_t weald_clearance_of(int64_t distance, int64_t step) {
    return weald_divided_up(distance * distance, step * step);
}

enum { WEALD_OBSTACLE_LANES = 8 };

/* Earlier plants that cover part of a cell. Spare lanes repeat the first. */
typedef struct {
    weald_cell_point places[WEALD_OBSTACLE_LANES];
    int32_t clearances[WEALD_OBSTACLE_LANES]; /* The square of the distance to keep. */
    uint32_t count, next;                     /* `next` has more of them, unless it is 0. */
} weald_obstacles;

/* An earlier plant that covers part of a cell, from too far away for 16 bits. */
typedef struct {
    int32_t x, y;
    int64_t clearance;
    uint32_t next; /* Another of that cell's, unless it is 0. */
} weald_giant;

typedef struct {
    weald_box2i cells; /* On the terrain, with the border. */
    int columns, rows; /* With the border. */
    weald_cell_scale scale;
    int64_t radius;    /* Millimetres. */
    int side;          /* Of a cell, in steps. */
    int32_t clearance; /* The square of the distance between two of its disks. */
    weald_point2i end; /* The terrain's far corner, in steps from the grid's corner. */
    bool is_at_end;    /* Whether the terrain's end cuts the grid's cells. */
    uint64_t key;
    weald_cell_point *disks;
    uint32_t *first_obstacles;
    bool *is_open; /* A disk in an open cell was thrown on this grid. */
    WEALD_LIST(weald_obstacles) obstacles;
    uint32_t *first_giants; /* NULL on the many grids that have none. */
    WEALD_LIST(weald_giant) giants;
} weald_dart_grid;

/* A grid over `cells` of `terrain`, all closed. Free it whether or not this succeeds. */
bool weald_dart_grid_create(weald_dart_grid *grid, weald_box2i cells, weald_cell_scale scale,
                            int64_t radius, weald_box2i terrain, uint64_t key, weald_error *error);
void weald_dart_grid_free(weald_dart_grid *grid);

void weald_dart_grid_open(weald_dart_grid *grid, weald_box2i cells);

/* Adds a disk of the same species that another tile has placed. */
void weald_dart_grid_pin(weald_dart_grid *grid, weald_survivor disk);

/* Appends the disks that were thrown in a box of cells, which is not empty. */
bool weald_dart_grid_collect(const weald_dart_grid *grid, weald_box2i cells,
                             weald_survivor_list *disks, weald_error *error);

static inline bool weald_dart_grid_is_on_terrain(const weald_dart_grid *grid, uint32_t cell,
                                                 weald_cell_point place) {
    return !grid->is_at_end || (cell % grid->columns * grid->side + place.x < grid->end.x &&
                                cell / grid->columns * grid->side + place.y < grid->end.y);
}

/* ---- What the samplers share ---- */

/* Sums of 16 bits wrap around, as they do in a vector. */
static inline uint32_t weald_length_squared(int east, int north) {
    return (uint32_t)((int16_t)east * (int16_t)east) + (uint32_t)((int16_t)north * (int16_t)north);
}

/* Darts take their random numbers from 32 bits, so that eight fit a vector. The mixer is Wellons's
 * lowbias32. */
#define WEALD_DART_STRIDE 0x9e3779b9U
#define WEALD_DART_MIX_1 0x7feb352dU
#define WEALD_DART_MIX_2 0x846ca68bU

static inline uint32_t weald_dart_mix(uint32_t bits) {
    bits = (bits ^ bits >> 16) * WEALD_DART_MIX_1;
    bits = (bits ^ bits >> 15) * WEALD_DART_MIX_2;
    return bits ^ bits >> 16;
}

/* A place in a square of `side` steps. */
static inline weald_cell_point weald_dart_place(uint32_t bits, int side) {
    return (weald_cell_point){(int16_t)((bits & 0xffff) * side >> 16),
                              (int16_t)((bits >> 16) * side >> 16)};
}

/* The key of a row's first cell, which is the same on every grid. Each cell's is a stride more. */
uint32_t weald_dart_grid_row_key(const weald_dart_grid *grid, int row);
