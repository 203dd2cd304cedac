/* What the forest's nodes ask to have drawn in one frame, nearest first. */
#pragma once

#include "lod/landscape.h"
#include "lod/lit_mesh.h"
#include "lod/tree_instances.h"
#include "physics/wind.h"

typedef struct weald_tile weald_tile;

typedef struct {
    weald_tile *tile;
    weald_tile *parent; /* What it looks like from `reach` on; itself, for the root. */
    float reach;        /* Metres. */
    float presence;
    unsigned quadrants; /* A bit for each that no child has taken over. */
} weald_tile_draw;

/* A far tree, as impostor.glsl reads it. */
typedef struct {
    vec3s foot;
    float height;
    vec3s tint;
    /* Its index plus one; negative if it is mirrored. The fraction staggers the trees' changes. */
    float example;
    weald_tree_light tree_light;
    float from; /* The impostor covers the pixels ranked from this up to 1; see weald_mesh_draw. */
    float presence; /* Its stand's presence. */
    float range;    /* As in weald_tree_instance. */
    float breadth;  /* Likewise. */
} weald_impostor;

weald_impostor weald_impostor_of(const weald_tree_instance *tree);

/* A tuft of the ground's plants, as ground_cover.glsl reads it. */
typedef struct {
    vec3s foot;
    float height;
    vec3s color;   /* The ground's there, under the sky alone. */
    float sun;     /* Over the sky's light, without trees' shadows. */
    float picture; /* Its index plus one; negative if it is mirrored. */
    float reach;   /* Metres within which it is seen; in a ground cover, a share of the furthest. */
    float unused[2];
} weald_tuft;

typedef struct {
    /* The frame. */
    weald_view view;
    weald_lens lens;
    double tolerance, far, laxity; /* As in weald_frame. */
    weald_wind wind;
    double time;
    float impostor_reach; /* Metres within which most trees are impostors, not painted on tiles. */
    bool has_long_boles;  /* One quad would be mostly empty, so boles and crowns are drawn apart. */
    weald_box shading;    /* Trees in it cast moving shadows. */

    WEALD_LIST(weald_tile_draw) tiles;
    WEALD_LIST(weald_impostor) impostors, casters;
    WEALD_LIST(weald_impostor) sorted; /* Scratch. */
    WEALD_LIST(weald_tuft) tufts;
    weald_mesh_draws parts;
    weald_error error; /* Set if a list could not grow. */
} weald_draw_list;

/* Empties the lists. The wind, the time and the shading are the caller's to set. */
void weald_draw_list_begin(weald_draw_list *draw_list, const weald_frame *frame,
                           const weald_landscape *landscape);
void weald_draw_list_free(weald_draw_list *draw_list);

/* Orders the impostors from near to far, so that the depth test spares the work on hidden ones. */
void weald_draw_list_sort(weald_draw_list *draw_list);

/* The distance within which a node of this precision is refined. */
float weald_draw_list_reach(const weald_draw_list *draw_list, double precision);

/* Seen from above, emergents add nothing to the painted canopy, so their range shortens with the
 * angle of view. impostor.glsl repeats this formula. */
static inline bool weald_draw_list_impostor_in_range(const weald_draw_list *draw_list,
                                                     const weald_impostor *tree) {
    const double *eye = draw_list->view.eye;
    vec3s offset =
        glms_vec3_sub(tree->foot, weald_vec3((float)eye[0], (float)eye[1], (float)eye[2]));
    float distance = glms_vec3_norm(offset) + 1e-3F;
    float slant_range = 1 + 2.5F * glm_max(0.72F + offset.z / distance, 0);
    return distance < draw_list->impostor_reach * glm_min(tree->range, slant_range);
}

/* Adds a mesh, unless it would cover no pixels. */
void weald_draw_list_add_mesh(weald_draw_list *draw_list, weald_mesh_draw shown);

/* Adds an impostor to the frame, and a shadow caster if the tree stands within `shading`. */
void weald_draw_list_add_impostor(weald_draw_list *draw_list, const weald_impostor *impostor,
                                  bool in_view);
