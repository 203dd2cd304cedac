#include "lod/lit_mesh.h"

#include "scene/tints.h"

#include <string.h>

/* Light reaches a leaf whole or not at all: sharpens the crown's mean into sun flecks. */
static float dappled(float mean, float chance) {
    float fleck = glm_clamp_zo((mean - chance) * 3 + 0.5F) * glm_clamp_zo(mean * 6);
    return weald_mix(mean, fleck, 0.55F);
}

static int8_t signed_byte(float share) {
    return (int8_t)(glm_clamp(share, -1, 1) * 127);
}

/* What an instance's own form does to one of its vertices. */
typedef struct {
    float sun, sky; /* The shares that arrive. */
    vec3s tint;
} self_shading;

static self_shading shade_within(const weald_lit_instance *instance, const weald_vertex *vertex) {
    if (weald_lit_instance_is_rigid(instance)) {
        return (self_shading){1, 1, glms_vec3_one()};
    }
    weald_crown_stencil stencil = weald_crown_locate(&instance->crown, vertex->position);
    float openness = weald_crown_sample(&stencil, instance->crown.openness);
    return (self_shading){weald_crown_sample(&stencil, instance->sunlight), openness,
                          weald_vertex_tint(&instance->tree, vertex, openness)};
}

weald_lit_vertex weald_light_vertex(const weald_lit_instance *instance, const weald_piece *piece,
                                    const weald_vertex *vertex) {
    const weald_material *material = &instance->material_set->materials[piece->material];
    const weald_tree_light *tree_light = &instance->options.tree_light;
    bool is_leaf = material->kind == WEALD_MATERIAL_FOLIAGE;
    bool is_rigid = weald_lit_instance_is_rigid(instance);
    self_shading inside = shade_within(instance, vertex);
    /* Dead wood is shaded as a share of the height that it had in life. */
    float top =
        instance->tree.life.state == WEALD_PLANT_ALIVE ? instance->bounds[1].y : instance->height;
    float level = glm_clamp_zo(vertex->position.y / fmaxf(top, 1e-6F));
    float sun = inside.sun * weald_tree_light_sun(tree_light, level);
    float sky = inside.sky * weald_tree_light_sky(tree_light, level);
    vec3s tint = is_leaf ? glms_vec3_mul(instance->options.tint, inside.tint) : inside.tint;
    return (weald_lit_vertex){
        .position = vertex->position,
        .flutter = vertex->flutter * instance->tree.look.flutter,
        .uv = vertex->uv,
        .normal = {signed_byte(vertex->normal.x), signed_byte(vertex->normal.y),
                   signed_byte(vertex->normal.z)},
        .sun =
            weald_byte(vertex->picture == WEALD_PICTURE_LEAF ? dappled(sun, vertex->phase) : sun),
        .sky = weald_byte(sky),
        .phase = weald_byte(vertex->phase),
        .blend = weald_byte(vertex->blend),
        .tint = weald_tint_pack(tint, is_leaf ? material->translucency : 0),
        .bones = {is_rigid ? 0 : vertex->bones[0], is_rigid ? 0 : vertex->bones[1]},
        .layer =
            (uint16_t)(instance->material_set->first_layer + weald_piece_material(piece, vertex)),
    };
}

bool weald_lit_mesh_build(weald_lit_mesh *part, const weald_lit_instance *instance,
                          const weald_piece *piece, weald_error *error) {
    const weald_mesh *mesh = &piece->mesh;
    *part = (weald_lit_mesh){0};
    if (!weald_list_reserve(&part->vertices, mesh->vertices.count, error) ||
        !weald_list_reserve(&part->indices, mesh->indices.count, error)) {
        return false;
    }
    for (size_t i = 0; i < mesh->vertices.count; i++) {
        part->vertices.items[part->vertices.count++] =
            weald_light_vertex(instance, piece, &mesh->vertices.items[i]);
    }
    for (size_t i = 0; i < mesh->indices.count; i++) {
        part->indices.items[part->indices.count++] = mesh->indices.items[i];
    }
    part->is_foliage =
        instance->material_set->materials[piece->material].kind == WEALD_MATERIAL_FOLIAGE;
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

bool weald_lit_level_build(weald_lit_level *lit, const weald_lit_instance *instance,
                           const weald_level *level, weald_error *error) {
    *lit = (weald_lit_level){0};
    bool built = weald_list_reserve(lit, level->pieces.count, error);
    for (size_t i = 0; built && i < level->pieces.count; i++) {
        built = weald_lit_mesh_build(&lit->items[lit->count++], instance, &level->pieces.items[i],
                                     error);
    }
    return built;
}

void weald_lit_level_free(weald_lit_level *lit) {
    for (size_t i = 0; i < lit->count; i++) {
        weald_lit_mesh_free(&lit->items[i]);
    }
    free(lit->items);
    *lit = (weald_lit_level){0};
}
