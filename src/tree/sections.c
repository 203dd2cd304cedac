/* Sweeps a frame along each limb by the least rotation from one tangent to the next, as the course
 * does, so that rings never twist. */
#include "tree/sections.h"

#include <assert.h>

/* `normal`, turned by the least rotation that takes the unit `from` to the unit `to`. */
static inline vec3s transport(vec3s normal, vec3s from, vec3s to) {
    float nearness = 1 + glms_vec3_dot(from, to);
    if (nearness > 1e-3F) {
        normal =
            weald_along(normal, glms_vec3_add(from, to), -glms_vec3_dot(normal, to) / nearness);
    }
    return weald_across(normal, to);
}

bool weald_sections_start(const weald_limbs *limbs, int32_t segment, weald_sections *sections,
                          weald_error *error) {
    const weald_limb_segment *span = &limbs->spans[segment];
    vec3s tangent = glms_vec3_normalize(span->curve.v0);
    weald_section start = {.segment = segment,
                           .center = span->curve.h0,
                           .tangent = tangent,
                           .normal = transport(weald_vec3(1, 0, 0), weald_vec3(0, 1, 0), tangent),
                           .radius = span->joint_radius};
    return weald_list_push(sections, start, error);
}

bool weald_sections_extend(const weald_limbs *limbs, int32_t segment, int divisions,
                           weald_sections *sections, weald_error *error) {
    if (!weald_list_reserve(sections, divisions, error)) {
        return false;
    }
    const weald_limb_segment *span = &limbs->spans[segment];
    for (int step = 1; step <= divisions; step++) {
        const weald_section *last = &sections->items[sections->count - 1];
        float t = (float)step / (float)divisions;
        weald_curve_point at = weald_hermite_at(&span->curve, t);
        sections->items[sections->count++] = (weald_section){
            .segment = segment,
            .center = at.point,
            .tangent = at.tangent,
            .normal = transport(last->normal, last->tangent, at.tangent),
            .radius = weald_limb_segment_radius(span, t),
            .distance = last->distance + glms_vec3_distance(last->center, at.point)};
    }
    return true;
}

weald_section weald_section_between(const weald_section *from, const weald_section *to,
                                    float share) {
    vec3s tangent = glms_vec3_normalize(glms_vec3_lerp(from->tangent, to->tangent, share));
    return (weald_section){.segment = to->segment,
                           .center = glms_vec3_lerp(from->center, to->center, share),
                           .tangent = tangent,
                           .normal = transport(from->normal, from->tangent, tangent),
                           .radius = weald_mix(from->radius, to->radius, share),
                           .distance = weald_mix(from->distance, to->distance, share)};
}

bool weald_sections_build(const weald_skeleton *skeleton, int length_divisions,
                          weald_sections *sections, weald_error *error) {
    assert(length_divisions >= 1);
    *sections = (weald_sections){0};
    weald_limbs limbs;
    bool built = weald_limbs_build(skeleton, &limbs, error);
    for (size_t limb = 0; built && limb < limbs.count; limb++) {
        int32_t segment = limbs.items[limb].first;
        built = weald_sections_start(&limbs, segment, sections, error);
        for (; built && segment >= 0; segment = limbs.spans[segment].next) {
            built = weald_sections_extend(&limbs, segment, length_divisions, sections, error);
        }
    }
    weald_limbs_free(&limbs);
    if (!built) {
        free(sections->items);
        *sections = (weald_sections){0};
    }
    return built;
}
