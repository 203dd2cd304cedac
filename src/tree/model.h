/* A plant model: a grammar, a turtle and a look, read from a .lsys file. */
#pragma once

#include "core/file.h"
#include "core/image.h"
#include "core/maths.h"

/* Finds `name` as a path, then as NAME or NAME.lsys: beside the file `neighbour` and among the
 * shipped models, or for NULL among those and in the working folder. Failing that, in any letter
 * case. */
bool weald_model_find(const char *name, const char *neighbour, weald_path *path,
                      weald_error *error);

typedef enum {
    WEALD_LEAF_CARD,     /* A masked picture: one leaf, a leafy twig or a needle spray. */
    WEALD_LEAF_TRIANGLE, /* The course's bare equilateral triangle. */
} weald_leaf_shape;

typedef enum { WEALD_ENDS_ROUNDED, WEALD_ENDS_BROKEN, WEALD_ENDS_SAWN } weald_wood_ends;

/* What meshes, motion and light need to know of a model. Lengths are in the model's own units. */
typedef struct {
    float length;        /* The course's alpha. */
    float leaves_cutoff; /* The course's leavesCutoff. */
    int leaves_density;  /* The course's leavesDensity. */
    weald_leaf_shape leaf_shape;
    float leaf_aspect;  /* A card's width over its length. */
    float leaf_droop;   /* Radians through which a card curves down along its length. */
    float translucency; /* 0 to 1: the light that passes through a leaf. */
    float flutter;      /* 0 to 1: how freely a leaf shakes. */
    float stiffness;    /* Of the wood; 1 is usual. */
    float flare;        /* How much wider the trunk is at the ground; 0 is none, 1 twice as wide. */
    float bark_size;    /* The length that the bark's picture spans. */
    float precision;  /* The bark need not follow the wood more closely than this, at any detail. */
    float crown_base; /* Branches below this height are not hidden by leaves; 0 if unknown. */
    weald_pixel bark_color;
    weald_wood_ends ends; /* Living wood's are rounded. */
    /* A tint on the bark that sets in with height, as on a Scots pine; white is none. */
    weald_pixel upper_bark_tint;
    /* A tint on wood as thin as twigs, as on a birch; white is none. */
    weald_pixel twig_tint;
} weald_look;

/* What is left of `flare` at `distance` up a trunk of this radius. */
static inline float weald_flare_at(float flare, float distance, float radius) {
    const float fall_radii = 1.6F; /* The flare falls to 1/e this many radii up, */
    const float last_fall = 4;     /* and is gone after this many such falls. */
    float falls = glm_max(distance, 0) / (fall_radii * radius);
    return falls < last_fall ? flare * expf(-falls) * (1 - falls / last_fall) : 0;
}

const weald_look *weald_model_look(const weald_model *model);
