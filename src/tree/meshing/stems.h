/* The plan of the bark: which limbs it shows, where their rings are, and where they fork. */
#pragma once

#include "tree/meshing/meshing.h"
#include "tree/sections.h"

enum {
    WEALD_MOST_SIDES = 32,
    WEALD_TIP_SECTIONS = 2, /* Past the end of a limb, to round it. */
    WEALD_KNOB_LOOPS = 2,   /* Between a knob's rim and its crest. */
};

/* A section at which a stem may have a ring. */
typedef struct {
    weald_section section;
    float v; /* Down the bark's picture. */
    bool is_ring;
} weald_station;

/* Where a stem's axis leaves the wood of its host. */
typedef struct {
    int32_t station;      /* The host's nearest. */
    float distance;       /* Along the host. */
    float turn;           /* Round the host, 0 to 1. */
    float host_radius;    /* At that place. */
    float radius;         /* The stem's own there, with the swelling of its collar. */
    float cosine, sine;   /* Of the angle between the two. */
    vec3s direction;      /* The stem's. */
    float own_distance;   /* Along the stem. */
    float clear_distance; /* Along the stem, to where a whole ring is outside; may be infinite. */
} weald_fork;

/* A limb as the bark shows it. */
typedef struct {
    int32_t limb;
    int32_t base, first, tip; /* Stations. Those before `first` are inside its host. */
    int32_t host;             /* The earlier stem that it is welded to, or -1. */
    int32_t child, sibling; /* The stems welded to it, thickest first, as a list that ends at -1. */
    weald_fork fork;        /* If it has a host. */
    float repeats;          /* Of the bark's picture, round it; a whole number. */
    float precision;        /* How far its bark may stray from the true surface. */
    float knob_height;      /* Above its host, if it is too short to have rings; otherwise 0. */
    bool is_trunk;          /* The most visible of all. */
} weald_stem;

typedef struct {
    const weald_meshing *job;
    WEALD_LIST(weald_station) stations;
    WEALD_LIST(weald_stem) stems;

    size_t triangles; /* An estimate. */
} weald_bark_plan;

/* Takes limbs, the most visible first, while they fit in `budget` triangles. */
bool weald_bark_plan_build(const weald_meshing *job, size_t budget, weald_bark_plan *plan,
                           weald_error *error);
void weald_bark_plan_free(weald_bark_plan *plan);
