/* What every user of a skeleton needs. */
#include "tree/skeleton.h"

void weald_skeleton_free(weald_skeleton *skeleton) {
    free(skeleton->segments.items);
    free(skeleton->leaves.items);
    *skeleton = (weald_skeleton){0};
}

static void enclose(vec3s corners[2], vec3s centre, float radius) {
    corners[0] = glms_vec3_minv(corners[0], glms_vec3_subs(centre, radius));
    corners[1] = glms_vec3_maxv(corners[1], glms_vec3_adds(centre, radius));
}

void weald_skeleton_bounds(const weald_skeleton *skeleton, vec3s corners[2]) {
    corners[0] = corners[1] = glms_vec3_zero();
    for (size_t i = 0; i < skeleton->segments.count; i++) {
        const weald_segment *segment = &skeleton->segments.items[i];
        enclose(corners, segment->p0, segment->r0);
        enclose(corners, segment->p1, segment->r1);
    }
    for (size_t i = 0; i < skeleton->leaves.count; i++) {
        const weald_leaf *leaf = &skeleton->leaves.items[i];
        enclose(corners, leaf->position, 0);
        enclose(corners, weald_along(leaf->position, leaf->direction, leaf->length), 0);
    }
}

int32_t *weald_skeleton_child_counts(const weald_skeleton *skeleton, weald_error *error) {
    int32_t *counts = weald_allocate(skeleton->segments.count, sizeof *counts, error);
    for (size_t i = 0; counts && i < skeleton->segments.count; i++) {
        int32_t parent = skeleton->segments.items[i].parent;
        if (parent >= 0) {
            counts[parent]++;
        }
    }
    return counts;
}

vec3s weald_segment_nearest(const weald_segment *segment, vec3s point) {
    vec3s span = glms_vec3_sub(segment->p1, segment->p0);
    float along = glms_vec3_dot(glms_vec3_sub(point, segment->p0), span);
    return weald_along(segment->p0, span,
                       glm_clamp_zo(along / glm_max(glms_vec3_norm2(span), FLT_MIN)));
}

float weald_skeleton_scale(const weald_skeleton *skeleton) {
    const float shortest = 0.2F; /* Metres. */
    const float tallest = 50;
    vec3s bounds[2];
    weald_skeleton_bounds(skeleton, bounds);
    float height = bounds[1].y;
    bool is_upright = height > glms_vec3_max(glms_vec3_sub(bounds[1], bounds[0])) / 4;
    return is_upright ? glm_clamp(height, shortest, tallest) / height : 1;
}
