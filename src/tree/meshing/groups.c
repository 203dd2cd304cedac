/* Splits the most spread out group across its longest axis, again and again. */
#include "tree/meshing/groups.h"

#include <stdlib.h>

static const float SUMMIT_WEIGHT = 6; /* The top of a tree shows against the sky: split it finer. */
static const float NEAR_GREATEST = 0.8F; /* Groups this near the greatest spread split together. */

static weald_group measure_group(const weald_group_member *members, uint32_t first, uint32_t count,
                                 float top) {
    weald_group measured = {.first = first, .count = count};
    vec3s origin = members[first].place, sum = glms_vec3_zero();
    float highest = -INFINITY;
    float share = 1 / (float)count;
    for (uint32_t i = first; i < first + count; i++) {
        vec3s offset = glms_vec3_sub(members[i].place, origin);
        sum = weald_along(sum, offset, share);
        highest = glm_max(highest, members[i].place.y);
        weald_add_outer_product(&measured.covariance, offset, share);
    }
    weald_add_outer_product(&measured.covariance, sum, -1);
    measured.mean = glms_vec3_add(origin, sum);
    float variance = glm_max(glms_mat3_trace(measured.covariance), FLT_MIN);
    measured.spread =
        count > 1 ? variance * sqrtf((float)count) * (highest == top ? SUMMIT_WEIGHT : 1) : 0;
    return measured;
}

/* By power iteration, from the coordinate that varies most. */
static vec3s longest_axis(const mat3s *covariance) {
    int widest = covariance->m11 > covariance->m00;
    widest = covariance->m22 > covariance->raw[widest][widest] ? 2 : widest;
    vec3s axis = covariance->col[widest];
    for (int i = 0; i < 2; i++) {
        axis = glms_mat3_mulv(*covariance, glms_vec3_normalize(axis));
    }
    return axis;
}

/* Leaves one half in `*whole`, and returns the other. */
static weald_group split_group(weald_group_member *members, weald_group *whole, float top) {
    vec3s axis = longest_axis(&whole->covariance);
    float cut = glms_vec3_dot(whole->mean, axis);
    uint32_t first = whole->first, end = first + whole->count, middle = first;
    for (uint32_t i = first; i < end; i++) { /* Without a branch, which would be a coin toss. */
        weald_group_member moved = members[i];
        members[i] = members[middle];
        members[middle] = moved;
        middle += glms_vec3_dot(moved.place, axis) < cut;
    }
    middle = middle == first || middle == end ? (first + end) / 2 : middle;
    *whole = measure_group(members, first, middle - first, top);
    return measure_group(members, middle, end - middle, top);
}

static int in_member_order(const void *left, const void *right) {
    const weald_group *a = left, *b = right;
    return (a->first > b->first) - (a->first < b->first);
}

void weald_groups_split(weald_group_member *members, uint32_t member_count, weald_group *groups,
                        size_t group_count) {
    float top = -INFINITY;
    for (uint32_t i = 0; i < member_count; i++) {
        top = glm_max(top, members[i].place.y);
    }
    groups[0] = measure_group(members, 0, member_count, top);
    for (size_t count = 1; count < group_count;) {
        float greatest = 0;
        for (size_t i = 0; i < count; i++) {
            greatest = glm_max(greatest, groups[i].spread);
        }
        for (size_t i = 0, before = count; i < before && count < group_count; i++) {
            if (groups[i].count > 1 && !(groups[i].spread < NEAR_GREATEST * greatest)) {
                groups[count++] = split_group(members, &groups[i], top);
            }
        }
    }
    qsort(groups, group_count, sizeof *groups, in_member_order);
}
