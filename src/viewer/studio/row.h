/* The displayed trees: individuals of one model at one stage, side by side from west to east. */
#pragma once

#include "lod/lit_mesh.h"
#include "scene/daylight.h"
#include "scene/tree_materials.h"
#include "viewer/studio/stage.h"

enum { STUDIO_OWN_MATERIAL, STUDIO_ROUGH_MATERIAL, STUDIO_MATERIAL_COUNT };

/* A model with its pictures. */
typedef struct {
    weald_model *model;
    weald_tree_materials materials[STUDIO_MATERIAL_COUNT];
    weald_material_set material_sets[STUDIO_MATERIAL_COUNT];
} studio_model;

studio_model *studio_model_load(const char *path, const weald_context *context, weald_error *error);
void studio_model_free(studio_model *subject);

/* Only what the stage shows is filled. */
typedef struct {
    weald_lit_instance instance;
    weald_lit_mesh bark, leaves;
    weald_sections sections;
    WEALD_LIST(vec3s) removed; /* The nodes that simplifying took out. */
} studio_tree;

typedef struct {
    studio_request request;
    weald_daylight daylight;
    studio_tree *trees; /* As many as the request says. The first stands at the origin. */
    vec3s bounds[2];    /* Around them all, at rest, in the world. */
} studio_row;

/* The row borrows `subject`. Free it whether or not this succeeds. */
bool studio_row_create(studio_row *row, const studio_model *subject, const studio_request *request,
                       weald_error *error);
void studio_row_free(studio_row *row);

/* Moves the trees on to `time`, in the request's wind. */
void studio_row_advance(studio_row *row, double time);

/* A point of a tree's skeleton, in the world. */
vec3s studio_place(const studio_tree *tree, vec3s point);

typedef struct {
    size_t segments, removed, leaves, bones, triangles;
} studio_counts;

studio_counts studio_row_count(const studio_row *row);
