/* Cross-sections along a skeleton's Hermite curves, on rotation-minimising frames. */
#pragma once

#include "tree/limbs.h"

typedef struct {
    int32_t segment;
    vec3s center;
    vec3s tangent, normal; /* Unit, and at right angles. */
    float radius;
    float distance; /* Along the wood, from the start of its limb. */
} weald_section;

typedef WEALD_LIST(weald_section) weald_sections;

/* Cuts each segment that has a length into `length_divisions` parts. Sections come limb by limb,
 * from base to tip; a limb starts where `distance` is 0. The caller frees `sections->items`. */
bool weald_sections_build(const weald_skeleton *skeleton, int length_divisions,
                          weald_sections *sections, weald_error *error);

/* Adds the section at the start of a limb, whose lowest segment is `segment`. */
bool weald_sections_start(const weald_limbs *limbs, int32_t segment, weald_sections *sections,
                          weald_error *error);

/* Carries the last section on through `segment`, in `divisions` steps. */
bool weald_sections_extend(const weald_limbs *limbs, int32_t segment, int divisions,
                           weald_sections *sections, weald_error *error);

/* The section at the share `share` of the way between two neighbours. */
weald_section weald_section_between(const weald_section *from, const weald_section *to,
                                    float share);

/* The way out of the wood, `angle` radians anticlockwise about the tangent from the normal. */
static inline vec3s weald_section_outward(const weald_section *section, float angle) {
    vec3s binormal = glms_vec3_cross(section->tangent, section->normal);
    return weald_along(glms_vec3_scale(section->normal, cosf(angle)), binormal, sinf(angle));
}

/* The point of the section's circle at that angle. */
static inline vec3s weald_section_point(const weald_section *section, float angle) {
    return weald_along(section->center, weald_section_outward(section, angle), section->radius);
}
