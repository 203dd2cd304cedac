/* The stages from a grammar to a mesh, as the course has them, for files and pictures alike. */
#pragma once

#include "physics/wind.h"
#include "tree/grown_tree.h"
#include "tree/sections.h"

typedef enum {
    STUDIO_STRING,
    STUDIO_SKELETON,
    STUDIO_SIMPLIFIED,
    STUDIO_ROUGH,
    STUDIO_FRAMES,
    STUDIO_MESH,
    STUDIO_STAGE_COUNT,
} studio_stage;

extern const char *const STUDIO_STAGE_NAMES[STUDIO_STAGE_COUNT];

enum { STUDIO_MOST_TREES = 64 };

/* Which trees to show, and how. */
typedef struct {
    studio_stage stage;
    weald_grow_options grow; /* The first tree's; each next one has the next seed. */
    float last_age;          /* The last tree's; the others' lie between. NaN: as the first. */
    int count;
    /* If not NULL, each tree's own age and life, and its seed as an offset from the first's. */
    const weald_grow_options *row;
    double tolerance; /* As weald_mesh_options has it; 0 gives the final mesh. */
    weald_wind wind;
    double time; /* Seconds. */
} studio_request;

weald_grow_options studio_individual(const studio_request *request, int index);

/* The first tree's. */
float studio_age(const studio_request *request);

/* Simplified, for all stages but STUDIO_SKELETON. Free the tree whether or not this succeeds. */
bool studio_grow(const weald_model *model, const studio_request *request, int index,
                 weald_grown_tree *tree, weald_error *error);

/* For STUDIO_ROUGH and STUDIO_MESH. */
bool studio_mesh(const weald_grown_tree *tree, const studio_request *request, int index,
                 weald_tree_mesh *mesh, weald_error *error);

/* For STUDIO_FRAMES. The caller frees `sections->items`. */
bool studio_sections(const weald_skeleton *skeleton, weald_sections *sections, weald_error *error);

/* Whether the stage is built on a skeleton that the wind has bent, and not bent afterwards. */
static inline bool studio_bends_first(studio_stage stage) {
    return stage == STUDIO_ROUGH || stage == STUDIO_FRAMES;
}
