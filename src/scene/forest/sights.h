/* What the forest's nodes ask to have drawn in one frame, nearest first. */
#pragma once

#include "physics/wind.h"
#include "scene/forest/landscape.h"
#include "scene/part.h"

typedef struct weald_tile weald_tile;

typedef struct {
    weald_tile *tile;
    weald_tile *parent; /* What it looks like from `reach` on; itself, for the root. */
    float reach;        /* Metres. */
    float presence;
    unsigned quadrants; /* A bit for each that no child has taken over. */
} weald_shown_tile;

/* A far tree, as impostor.glsl reads it. */
typedef struct {
    vec3s foot;
    float height;
    vec3s tint;
    float example; /* Its index plus one; negative if it is mirrored. */
    weald_exposure exposure;
    float from;     /* As in weald_shown_part; it covers the rest. */
    float presence; /* Of its stand. */
    float range;    /* As in weald_standing. */
    float unused;
} weald_impostor;

/* A tuft of the ground's plants, as tuft.glsl reads it. */
typedef struct {
    vec3s foot;
    float height;
    vec3s color;   /* The ground's there, under the sky alone. */
    float sun;     /* Over the sky's light, without trees' shadows. */
    float picture; /* Its index plus one; negative if it is mirrored. */
    float reach;   /* Metres within which it is seen; in a sward, a share of the furthest. */
    float unused[2];
} weald_tuft;

typedef struct {
    /* The frame. */
    weald_view view;
    double tolerance, far, laxity; /* As in weald_frame. */
    weald_wind wind;
    double time;
    float impostor_reach; /* Metres within which most trees stand up out of the painted canopy. */
    weald_box shading;    /* Trees in it cast moving shadows. */

    WEALD_LIST(weald_shown_tile) tiles;
    WEALD_LIST(weald_impostor) impostors, casters;
    WEALD_LIST(weald_tuft) tufts;
    weald_shown_parts parts;
    weald_error error; /* Set if a list could not grow. */
} weald_sights;

/* Empties the lists. The wind, the time and the shading are the caller's to set. */
void weald_sights_begin(weald_sights *sights, const weald_frame *frame,
                        const weald_landscape *landscape);
void weald_sights_free(weald_sights *sights);

/* The distance within which a node of this precision is refined. */
float weald_sights_reach(const weald_sights *sights, double precision);

/* Whether an impostor is within its range. From above, emergents add nothing to the painted canopy,
 * so theirs shortens; impostor.glsl agrees. */
static inline bool weald_sights_reach_impostor(const weald_sights *sights,
                                               const weald_impostor *tree) {
    const double *eye = sights->view.eye;
    vec3s offset =
        glms_vec3_sub(tree->foot, weald_vec3((float)eye[0], (float)eye[1], (float)eye[2]));
    float distance = glms_vec3_norm(offset) + 1e-3F;
    float slant_range = 1 + 2.5F * glm_max(0.72F + offset.z / distance, 0);
    return distance < sights->impostor_reach * glm_min(tree->range, slant_range);
}

/* Adds a part, unless it has nothing to cover. */
void weald_sights_show_part(weald_sights *sights, weald_shown_part shown);
