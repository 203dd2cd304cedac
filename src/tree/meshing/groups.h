/* Points, divided into compact groups. */
#pragma once

#include "core/maths.h"

#include <stdint.h>

typedef struct {
    vec3s place;
    uint32_t id;
} weald_group_member;

typedef struct {
    uint32_t first, count; /* Its members. */
    vec3s mean;
    mat3s covariance;
    float spread; /* The larger, the sooner it is split. */
} weald_group;

/* Reorders `members` into `group_count` groups, which must be fewer. Groups that follow each other
 * lie near each other. */
void weald_groups_split(weald_group_member *members, uint32_t member_count, weald_group *groups,
                        size_t group_count);

static inline void weald_add_outer_product(mat3s *sum, vec3s vector, float weight) {
    for (int i = 0; i < 3; i++) {
        sum->col[i] = weald_along(sum->col[i], vector, weight * vector.raw[i]);
    }
}
