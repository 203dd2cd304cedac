/* The rough model, as in section 3.2 a of the course. */
#include "tree/rough.h"

#include "core/random.h"
#include "tree/foliage.h"
#include "tree/meshing/meshing.h"
#include "tree/sections.h"

#include <assert.h>

enum { MOST_ROUGH_LEAVES = 4000000 };

weald_rough_options weald_rough_defaults(void) {
    return (weald_rough_options){.radial_divisions = 8, .seed = 1};
}

/* A ring of vertices around `section`, with the normal `lean` times its tangent plus `spread` times
 * the outward direction. */
static uint32_t add_ring(weald_mesh *mesh, const weald_section *section, int sides, float spread,
                         float lean) {
    uint32_t first = (uint32_t)mesh->vertices.count;
    for (int side = 0; side < sides; side++) {
        float angle = 2 * GLM_PIf * (float)side / (float)sides;
        vec3s normal = weald_along(glms_vec3_scale(weald_section_outward(section, angle), spread),
                                   section->tangent, lean);
        weald_add_vertex(mesh, (weald_vertex){.position = weald_section_point(section, angle),
                                              .normal = glms_vec3_normalize(normal),
                                              .segment = section->segment,
                                              .radius = section->radius});
    }
    return first;
}

static bool add_cylinder(weald_mesh *mesh, const weald_limb_segment *span, int32_t segment,
                         int sides, weald_error *error) {
    if (!weald_mesh_reserve(mesh, 4 * sides, 4 * sides, error)) {
        return false;
    }
    vec3s axis = glms_vec3_normalize(glms_vec3_sub(span->curve.h1, span->curve.h0));
    vec3s normal = weald_across(weald_vec3(1, 0, 0), axis);
    weald_section base = {segment, span->curve.h0, axis, normal, span->r0, 0};
    weald_section top = {segment, span->curve.h1, axis, normal, span->r1, span->length};
    float taper = (span->r0 - span->r1) / span->length;
    uint32_t low = add_ring(mesh, &base, sides, 1, taper);
    uint32_t high = add_ring(mesh, &top, sides, 1, taper);
    uint32_t floor = add_ring(mesh, &base, sides, 0, -1);
    uint32_t lid = add_ring(mesh, &top, sides, 0, 1);
    for (int side = 0; side < sides; side++) {
        int next = (side + 1) % sides;
        weald_add_quad(mesh, low + side, low + next, high + next, high + side);
        if (side > 0 && next > 0) {
            weald_add_triangle(mesh, floor, floor + next, floor + side);
            weald_add_triangle(mesh, lid, lid + side, lid + next);
        }
    }
    return true;
}

/* A square of side alpha, turned at random, within alpha / 2 of the first `reach` of the axis. */
static void add_leaf(weald_mesh *mesh, const weald_limb_segment *span, int32_t segment, float reach,
                     float alpha, uint64_t key) {
    vec3s axis = glms_vec3_normalize(glms_vec3_sub(span->curve.h1, span->curve.h0));
    vec3s center = weald_along(span->curve.h0, axis, reach * weald_random(key, 0));
    center = weald_along(center, weald_across(weald_random_direction(weald_hash(key, 1)), axis),
                         alpha / 2 * sqrtf(weald_random(key, 2)));
    vec3s normal = weald_random_direction(weald_hash(key, 3));
    vec3s up = weald_across(weald_random_direction(weald_hash(key, 4)), normal);
    vec3s right = glms_vec3_cross(up, normal);
    static const vec2s corners[] = {{{0, 1}}, {{1, 1}}, {{1, 0}}, {{0, 0}}};
    uint32_t first = (uint32_t)mesh->vertices.count;
    for (int i = 0; i < WEALD_COUNT(corners); i++) {
        vec3s position = weald_along(center, right, alpha * (corners[i].x - 0.5F));
        position = weald_along(position, up, alpha * (0.5F - corners[i].y));
        weald_add_vertex(mesh, (weald_vertex){.position = position,
                                              .normal = normal,
                                              .uv = corners[i],
                                              .segment = segment,
                                              .picture = WEALD_PICTURE_LEAF});
    }
    weald_add_quad(mesh, first, first + 1, first + 2, first + 3);
}

static bool add_leaves(weald_mesh *mesh, const weald_limb_segment *span, int32_t segment,
                       const weald_look *look, uint32_t seed, weald_error *error) {
    if (span->r0 >= look->length * look->leaves_cutoff) {
        return true;
    }
    size_t count = look->leaves_density;
    if (mesh->vertices.count / 4 + count > MOST_ROUGH_LEAVES) {
        return weald_fail(error, WEALD_ERROR_LIMIT,
                          "the rough model would have more than %d leaves; lower the model's "
                          "leaves_density or steps",
                          MOST_ROUGH_LEAVES);
    }
    if (!weald_mesh_reserve(mesh, 4 * count, 2 * count, error)) {
        return false;
    }
    bool is_terminal = span->next < 0;
    float reach = span->length + (is_terminal ? look->length : 0);
    for (size_t i = 0; i < count; i++) {
        add_leaf(mesh, span, segment, reach, look->length, weald_hash_cell(seed, segment, (int)i));
    }
    return true;
}

bool weald_rough_build(const weald_skeleton *skeleton, const weald_look *look,
                       const weald_rough_options *options, weald_tree_mesh *mesh,
                       weald_error *error) {
    assert(options->radial_divisions >= 3);
    *mesh = (weald_tree_mesh){0};
    weald_limbs limbs;
    bool built = weald_limbs_build(skeleton, &limbs, error);
    for (int32_t i = 0; built && i < (int32_t)skeleton->segments.count; i++) {
        const weald_limb_segment *span = &limbs.spans[i];
        built = span->length == 0 ||
                (add_cylinder(&mesh->bark, span, i, options->radial_divisions, error) &&
                 add_leaves(&mesh->leaves, span, i, look, options->seed, error));
    }
    weald_limbs_free(&limbs);
    if (!built) {
        weald_tree_mesh_free(mesh);
    }
    return built;
}
