/* A ring is a regular polygon, but for a trunk's buttresses and the inside of a tight bend. */
#include "tree/meshing/outline.h"

#include "core/noise.h"
#include "core/random.h"
#include "tree/meshing/rings.h"

enum { BUTTRESSES = 5, LEAST_BUTTRESS_SIDES = 12 };

static const float BEND_ROOM = 0.8F; /* Of the way to the next ring, that a ring may lean. */

static void prepare_polygon(weald_polygons *polygons, int sides) {
    if (polygons->widening[sides] == 0) {
        float step = 2 * GLM_PIf / (float)sides;
        polygons->widening[sides] = step / 2 / sinf(step / 2);
        for (int side = 0; side < sides; side++) {
            polygons->corners[sides][side] =
                (vec2s){{cosf(step * (float)side), sinf(step * (float)side)}};
        }
    }
}

weald_vertex weald_outline_center(const weald_lathe *lathe, const weald_station *station) {
    weald_vertex vertex = {.position = station->section.center,
                           .normal = station->section.tangent,
                           .uv = {{lathe->stem->repeats / 2, station->v}},
                           .segment = station->section.segment,
                           .radius = station->section.radius};
    weald_skin_bind(lathe->skin, station->section.distance, &vertex);
    return vertex;
}

/* 0 on a buttress and down to -1 between two; uneven in depth and spacing. */
static float buttress_wave(uint64_t key, float turn) {
    float wander = weald_tiled_noise(key, 3 * turn, 0.5, 3, 1);
    float depth = 0.7F + 0.3F * weald_tiled_noise(key + 1, 4 * turn, 0.5, 4, 1);
    return -depth * fabsf(sinf(GLM_PIf * (BUTTRESSES * turn + 0.6F * wander)));
}

/* Sinks the bark between the buttresses, which are `ridges` of the radius high. */
static void carve_buttresses(const weald_lathe *lathe, const weald_section *section, float slope,
                             float ridges, int sides, weald_vertex *ring) {
    uint64_t key = weald_hash(lathe->plan->job->skeleton->segments.count, lathe->stem->limb);
    float step = 1 / (float)sides, behind = buttress_wave(key, -step / 2);
    for (int side = 0; side < sides; side++) {
        float wave = buttress_wave(key, (float)side * step);
        float ahead = buttress_wave(key, ((float)side + 0.5F) * step);
        vec3s offset = glms_vec3_sub(ring[side].position, section->center);
        vec3s outward = glms_vec3_normalize(offset);
        vec3s normal = weald_along(outward, section->tangent, -slope * (1 + wave));
        normal = weald_along(normal, glms_vec3_cross(section->tangent, outward),
                             -ridges * (ahead - behind) / (2 * GLM_PIf * step));
        ring[side].position = weald_along(section->center, offset, 1 + ridges * wave);
        ring[side].normal = glms_vec3_normalize(normal);
        behind = ahead;
    }
}

/* Inside a bend tighter than the wood is thick, a ring gives way so as not to cross the next. */
static void give_way(const weald_section *section, const weald_section *neighbour, float radius,
                     int sides, weald_vertex *ring) {
    const float least_share = 0.05F;
    float room = BEND_ROOM * glms_vec3_dot(glms_vec3_sub(neighbour->center, section->center),
                                           neighbour->tangent);
    float sine2 = 1 - glm_pow2(glms_vec3_dot(section->tangent, neighbour->tangent));
    if (neighbour == section || glm_pow2(room) >= glm_pow2(radius) * sine2) {
        return;
    }
    for (int side = 0; side < sides; side++) {
        vec3s offset = glms_vec3_sub(ring[side].position, section->center);
        float leaning = glms_vec3_dot(offset, neighbour->tangent);
        if (room * leaning > glm_pow2(room)) {
            float least = least_share * radius / glms_vec3_norm(offset);
            ring[side].position =
                weald_along(section->center, offset, glm_max(room / leaning, least));
        }
    }
}

void weald_outline_turn(const weald_lathe *lathe, weald_ring_place place, int sides,
                        weald_vertex *ring) {
    prepare_polygon(lathe->polygons, sides);
    const weald_section *section = &place.station->section;
    float radius = lathe->polygons->widening[sides] * section->radius;
    float slope = (place.after->radius - place.before->radius) /
                  (place.after->distance - place.before->distance);
    float cosine = 1 / sqrtf(1 + slope * slope), u_step = lathe->stem->repeats / (float)sides;
    vec3s center = section->center, normal = section->normal;
    vec3s binormal = glms_vec3_cross(section->tangent, normal);
    vec3s tilt = glms_vec3_scale(section->tangent, -slope * cosine);
    weald_vertex shared = weald_outline_center(lathe, place.station);
    for (int side = 0; side < sides; side++) {
        vec2s corner = lathe->polygons->corners[sides][side];
        vec3s outward = weald_along(glms_vec3_scale(normal, corner.x), binormal, corner.y);
        ring[side] = shared;
        ring[side].position = weald_along(center, outward, radius);
        ring[side].normal = weald_along(tilt, outward, cosine);
        ring[side].uv.x = (float)side * u_step;
    }
    float ridges = sides >= LEAST_BUTTRESS_SIDES
                       ? weald_buttress_height(lathe->plan, lathe->stem, section)
                       : 0;
    if (ridges > 0) {
        carve_buttresses(lathe, section, slope, ridges, sides, ring);
    }
    give_way(section, place.after, radius, sides, ring);
    give_way(section, place.before, radius, sides, ring);
}
