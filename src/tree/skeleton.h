/* A plant as segments and leaves: Y up, the root at the origin, in the model's own size. */
#pragma once

#include "core/maths.h"
#include "core/memory.h"

typedef struct {
    int32_t parent; /* An earlier segment, which ends at p0, or -1 for a root. */
    vec3s p0, p1;
    float r0, r1;
} weald_segment;

typedef struct {
    int32_t segment; /* The one that bears it. */
    vec3s position;  /* The foot of its stalk. */
    vec3s direction; /* Unit, from the stalk to the tip. */
    vec3s normal;    /* Unit, out of its upper face. */
    float length;
} weald_leaf;

typedef struct {
    WEALD_LIST(weald_segment) segments;
    WEALD_LIST(weald_leaf) leaves;
} weald_skeleton;

void weald_skeleton_free(weald_skeleton *skeleton);

/* The least and greatest corner of the box around wood and leaves. */
void weald_skeleton_bounds(const weald_skeleton *skeleton, vec3s corners[2]);

/* The scale that makes a plant with these bounds `height` tall; 1 for NaN. A plant that creeps is
 * sized by its spread instead. */
static inline float weald_scale_to(const vec3s bounds[2], float height) {
    float spread = glms_vec3_max(glms_vec3_sub(bounds[1], bounds[0]));
    float size = fmaxf(bounds[1].y, spread / 4);
    return isnan(height) || size <= 0 ? 1 : height / size;
}

/* Metres for each of the model's units: 1, unless that gives a height that no plant has. */
float weald_skeleton_scale(const weald_skeleton *skeleton);

/* How many children each segment has. The caller frees it. */
int32_t *weald_skeleton_child_counts(const weald_skeleton *skeleton, weald_error *error);

/* The point of the segment's axis that is nearest to `point`. */
vec3s weald_segment_nearest(const weald_segment *segment, vec3s point);
