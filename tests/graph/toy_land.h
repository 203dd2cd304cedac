/* A small model for the graph's tests: a flat quadtree, which logs what the graph asks of it. */
#pragma once

#include "graph/visitor.h"

#include <pthread.h>
#include <stdatomic.h>

enum { TOY_SIDE = 1024, TOY_LOG_LENGTH = 20000, TOY_TILE_BYTES = 100000, TOY_STAND_ID = 9 };

typedef struct {
    int level, column, row;
    double height;
    int edition;       /* The land's, when it was prepared. */
    int *frames_drawn; /* Made by `prepare`: state that lasts while the node does. */
} toy_tile;

typedef struct {
    toy_tile tile;
    bool is_stand, in_view;
    float maturity, presence;
    float shown[4]; /* Of the four children. */
    int frames_drawn;
} toy_drawing;

typedef struct {
    weald_node_kind tile_kind, stand_kind; /* A test may change these before it evaluates. */
    int edition;
    int finest;            /* The level whose tiles are exact. */
    int stand_level;       /* Its tiles have an optional child too; -1: none. */
    int failing_level;     /* Its first tile fails to prepare; -1: none. */
    atomic_int held_level; /* Its `prepare` waits until this changes; -1: none. */

    weald_graph *graph;
    pthread_t evaluator;
    atomic_int begun, held, holding; /* Calls of `prepare`: all, waiting now, and not released. */
    atomic_bool misused;             /* `release` came on the wrong thread, or too soon. */
    toy_tile prepared[TOY_LOG_LENGTH];
    toy_drawing drawings[TOY_LOG_LENGTH]; /* The last frame's. */
    int drawing_count;
} toy_land;

/* No workers, so that each evaluation prepares exactly what the one before it asked for. */
weald_graph_options toy_options(void);

toy_land *toy_create(weald_graph_options options);
/* Also checks that every tile was released, and at a safe time. */
void toy_free(toy_land *land);

/* Straight down, 90° wide, 200 pixels a side. A tile is too coarse within 5 of its sides. */
weald_frame toy_from_above(double x, double y, double z);

void toy_evaluate(toy_land *land, const weald_frame *frame);
/* Settles, and then draws. */
void toy_settle(toy_land *land, const weald_frame *frame);
/* Evaluates until the graph is at rest. */
void toy_rest(toy_land *land, const weald_frame *frame);

/* The last frame's drawing of that tile, or NULL. */
const toy_drawing *toy_find(const toy_land *land, int level, int column, int row);
weald_box toy_bounds(const toy_tile *tile);
