/* The Unity study's scene, and three ways to draw it. */
#pragma once

#include "forest/forest.h"
#include "render/baseline_tree.h"
#include "render/display.h"
#include "render/frame_uniforms.h"
#include "viewer/render_session.h"

enum { STUDY_TREES_PER_ROW = 10, STUDY_INDIVIDUALS = 2 };

/* One of the trees that the baselines repeat over the plot. */
typedef struct {
    baseline_tree *pieces;
    size_t piece_count;
    float height; /* In the model's units. */
} study_individual;

typedef struct {
    weald_table *table;
    weald_terrain *terrain;
    weald_maps *maps;
    weald_forest *forest;
    weald_plant_list plants;
    weald_view view; /* Holds all of them. */

    display screen;
    frame_uniforms shared;
    study_individual individuals[STUDY_INDIVIDUALS];
    render_session session; /* Its target takes the baselines' frames too. */
} study_scene;

/* Plants `rows` rows on a level plot, and makes all that is drawn. Close it whether or not this
 * succeeds. */
bool study_open(study_scene *scene, int rows, const int size[2], const weald_context *context,
                weald_error *error);
void study_close(study_scene *scene);

typedef enum { STUDY_PER_PIECE, STUDY_MERGED, STUDY_FULL_PATH, STUDY_METHOD_COUNT } study_method;

/* How many trees the method draws. */
size_t study_tree_count(const study_scene *scene, study_method method);

/* How many of those were meshes in its last frame; the others were impostors. */
size_t study_mesh_count(const study_scene *scene, study_method method);

/* Draws the frame of that number into the scene's target, and waits until it is done. */
bool study_draw(study_scene *scene, study_method method, int frame, weald_error *error);
