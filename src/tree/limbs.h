/* A skeleton as limbs: smooth runs of segments, each from a fork to a tip. */
#pragma once

#include "tree/hermite.h"
#include "tree/skeleton.h"

/* The wood of one segment. */
typedef struct {
    weald_hermite curve;
    float length; /* Of its chord; 0 if the segment is too short to have wood of its own. */
    float r0, r1;
    float joint_radius; /* At its very start, where it continues wood of another girth. */
    int32_t bearer;     /* The nearest ancestor that has a length, or -1. */
    int32_t leader;     /* Without a bearer: the root that leads others from its place, or -1. */
    int32_t next;       /* The segment that continues its limb, or -1. */
    int32_t limb;       /* -1 without a length. */
} weald_limb_segment;

typedef struct {
    int32_t first;  /* Its lowest segment. */
    int32_t parent; /* An earlier limb: the one that it forks from, or its leader's; or -1. */
    float area;     /* Of its outline, seen from the side. */
} weald_limb;

typedef struct {
    weald_limb_segment *spans; /* One for each segment. */
    weald_limb *items;
    size_t count;
    float size; /* The plant's height, or half its width if that is more. */
} weald_limbs;

bool weald_limbs_build(const weald_skeleton *skeleton, weald_limbs *limbs, weald_error *error);
void weald_limbs_free(weald_limbs *limbs);

/* The radius at the share `t` of the way along. */
float weald_limb_segment_radius(const weald_limb_segment *span, float t);

/* `vector` without its part along the unit `axis`, made unit; any such vector if none is left. */
static inline vec3s weald_across(vec3s vector, vec3s axis) {
    vec3s across = weald_along(vector, axis, -glms_vec3_dot(vector, axis));
    bool is_lost = glms_vec3_norm2(across) <= 1e-6F * glms_vec3_norm2(vector);
    return glms_vec3_normalize(is_lost ? glms_vec3_ortho(axis) : across);
}
