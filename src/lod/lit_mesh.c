#include "lod/lit_mesh.h"

#include "core/random.h"

#include <string.h>

/* Light reaches a leaf whole or not at all: sharpens the crown's mean into sun flecks. */
static float dappled(float mean, float chance) {
    float fleck = glm_clamp_zo((mean - chance) * 3 + 0.5F) * glm_clamp_zo(mean * 6);
    return weald_mix(mean, fleck, 0.55F);
}

static vec3s leaf_tint(const weald_specimen *specimen, const weald_vertex *vertex, float sky) {
    /* Leaves differ a little, and those grown in the open are the yellower. */
    float own = weald_random((uint64_t)(vertex->phase * 65536), 1) - 0.5F;
    float warmth = 0.16F * own + 0.2F * (sky - 0.55F);
    return glms_vec3_mul(specimen->options.tint,
                         weald_vec3(1 + 1.5F * warmth, 1 + 0.7F * warmth, 1));
}

static vec3s bark_tint(const weald_specimen *specimen, const weald_vertex *vertex, float level) {
    const weald_look *look = &specimen->material->look;
    float thinness =
        1 - glm_smoothstep(0.0008F, 0.003F, vertex->radius / fmaxf(specimen->bounds[1].y, 1e-6F));
    vec3s upper = glms_vec3_lerp(glms_vec3_one(), weald_linear(look->upper_bark_tint),
                                 glm_smoothstep(0.25F, 0.55F, level));
    vec3s twig = glms_vec3_lerp(glms_vec3_one(), weald_linear(look->twig_tint), thinness);
    float above_ground = vertex->position.y * specimen->stance.scale;
    vec3s mossy_foot = glms_vec3_lerp(weald_vec3(0.58F, 0.64F, 0.5F), glms_vec3_one(),
                                      glm_smoothstep(-0.2F, 1, above_ground));
    return glms_vec3_mul(glms_vec3_mul(upper, twig), mossy_foot);
}

static int8_t signed_byte(float share) {
    return (int8_t)(glm_clamp(share, -1, 1) * 127);
}

weald_lit_vertex weald_light_vertex(const weald_specimen *specimen, const weald_vertex *vertex) {
    const weald_material *material = specimen->material;
    const weald_tree_light *tree_light = &specimen->options.tree_light;
    bool is_leaf = vertex->picture != WEALD_PICTURE_BARK;
    weald_crown_light inside = weald_crown_sample(&specimen->crown, vertex->position);
    float level = glm_clamp_zo(vertex->position.y / fmaxf(specimen->bounds[1].y, 1e-6F));
    float sun = inside.sun * weald_tree_light_sun(tree_light, level);
    float sky = inside.sky * weald_tree_light_sky(tree_light, level);
    vec3s tint =
        is_leaf ? leaf_tint(specimen, vertex, inside.sky) : bark_tint(specimen, vertex, level);
    return (weald_lit_vertex){
        .position = vertex->position,
        .flutter = vertex->flutter * material->look.flutter,
        .uv = vertex->uv,
        .normal = {signed_byte(vertex->normal.x), signed_byte(vertex->normal.y),
                   signed_byte(vertex->normal.z)},
        .sun =
            weald_byte(vertex->picture == WEALD_PICTURE_LEAF ? dappled(sun, vertex->phase) : sun),
        .sky = weald_byte(sky),
        .phase = weald_byte(vertex->phase),
        .blend = weald_byte(vertex->blend),
        .tint = weald_pixel_from_linear(glms_vec3_divs(tint, WEALD_TINT_RANGE),
                                        is_leaf ? material->look.translucency : 0),
        .bones = {vertex->bones[0], vertex->bones[1]},
        .layer = (uint16_t)(material->index * WEALD_PICTURE_COUNT + vertex->picture),
    };
}

bool weald_lit_mesh_build(weald_lit_mesh *part, const weald_specimen *specimen,
                          const weald_mesh *mesh, weald_error *error) {
    *part = (weald_lit_mesh){0};
    if (!weald_list_reserve(&part->vertices, mesh->vertices.count, error) ||
        !weald_list_reserve(&part->indices, mesh->indices.count, error)) {
        return false;
    }
    for (size_t i = 0; i < mesh->vertices.count; i++) {
        part->vertices.items[part->vertices.count++] =
            weald_light_vertex(specimen, &mesh->vertices.items[i]);
    }
    for (size_t i = 0; i < mesh->indices.count; i++) {
        part->indices.items[part->indices.count++] = mesh->indices.items[i];
    }
    part->is_foliage =
        mesh->vertices.count > 0 && mesh->vertices.items[0].picture != WEALD_PICTURE_BARK;
    return true;
}

enum { SLICES = 64 };

/* The triangles of one card share their first corner, so they stay together. */
static float nearness_of(const weald_lit_mesh *part, size_t triangle, vec3s to_eye) {
    return glms_vec3_dot(part->vertices.items[part->indices.items[3 * triangle]].position, to_eye);
}

static int slice_of(float nearness, vec2s range) {
    return (int)((SLICES - 1) * (range.y - nearness) / (range.y - range.x + FLT_MIN));
}

/* A counting sort into slices. */
static void sort_triangles(const weald_lit_mesh *part, vec3s to_eye, uint32_t *sorted) {
    size_t count = part->indices.count / 3;
    vec2s range = {{INFINITY, -INFINITY}};
    for (size_t i = 0; i < count; i++) {
        float nearness = nearness_of(part, i, to_eye);
        range = (vec2s){{glm_min(range.x, nearness), glm_max(range.y, nearness)}};
    }
    size_t starts[SLICES + 1] = {0};
    for (size_t i = 0; i < count; i++) {
        starts[slice_of(nearness_of(part, i, to_eye), range) + 1]++;
    }
    for (int slice = 1; slice < SLICES; slice++) {
        starts[slice] += starts[slice - 1];
    }
    for (size_t i = 0; i < count; i++) {
        size_t place = starts[slice_of(nearness_of(part, i, to_eye), range)]++;
        memcpy(&sorted[3 * place], &part->indices.items[3 * i], 3 * sizeof *sorted);
    }
}

bool weald_lit_mesh_sort(weald_lit_mesh *part, vec3s to_eye) {
    const float small_turn = 0.9F; /* As a cosine. */
    if (!part->is_foliage || glms_vec3_dot(to_eye, part->facing) > small_turn) {
        return false;
    }
    weald_error ignored; /* Any order draws the same picture. */
    uint32_t *sorted = weald_allocate(part->indices.count, sizeof *sorted, &ignored);
    if (sorted) {
        sort_triangles(part, to_eye, sorted);
        free(part->indices.items);
        part->indices.items = sorted;
        part->indices.capacity = part->indices.count;
        part->facing = to_eye;
    }
    return sorted != NULL;
}

void weald_lit_mesh_free(weald_lit_mesh *part) {
    weald_upload_release(&part->upload);
    free(part->vertices.items);
    free(part->indices.items);
    *part = (weald_lit_mesh){0};
}

size_t weald_lit_mesh_bytes(const weald_lit_mesh *part) {
    const size_t copies = 2; /* The renderer holds one too. */
    return copies * (part->vertices.count * sizeof(weald_lit_vertex) +
                     part->indices.count * sizeof(uint32_t));
}
