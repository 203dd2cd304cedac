/* An instance's meshes, with its light baked in. */
#pragma once

#include "lod/lit_instance.h"
#include "lod/upload.h"

/* As tree.glsl reads it. */
typedef struct {
    vec3s position; /* In the instance's own axes and units. */
    float flutter;
    vec2s uv;
    int8_t normal[4];
    uint8_t sun, sky, phase, blend;
    weald_pixel tint; /* The factor over WEALD_TINT_RANGE; alpha is the translucency. */
    uint16_t bones[2];
    uint16_t layer; /* Of the pictures of all materials. */
    uint16_t slot;  /* The renderer's own. */
} weald_lit_vertex;

typedef struct {
    WEALD_LIST(weald_lit_vertex) vertices;
    WEALD_LIST(uint32_t) indices;
    bool is_foliage;
    vec3s facing; /* The direction that its triangles were last sorted for; zero at first. */
    weald_upload upload;
} weald_lit_mesh;

/* Free the part whether or not this succeeds. */
bool weald_lit_mesh_build(weald_lit_mesh *part, const weald_lit_instance *instance,
                          const weald_piece *piece, weald_error *error);
void weald_lit_mesh_free(weald_lit_mesh *part);
size_t weald_lit_mesh_bytes(const weald_lit_mesh *part);

/* Sorts foliage from front to back, as seen from `to_eye`, so that the depth test spares the work
 * on hidden leaves. Says whether the order changed; it does not for a small turn. */
bool weald_lit_mesh_sort(weald_lit_mesh *part, vec3s to_eye);

/* The light that is baked into one vertex. */
weald_lit_vertex weald_light_vertex(const weald_lit_instance *instance, const weald_piece *piece,
                                    const weald_vertex *vertex);

/* One part to draw. Of the pixels, ranked from 0 to 1 in a fixed pattern, it covers those from
 * `from` up to `to`: two levels of detail share the pixels while one hands over to the other. */
typedef struct {
    const weald_lit_instance *instance;
    weald_lit_mesh *part;
    float from, to;
} weald_mesh_draw;

typedef WEALD_LIST(weald_mesh_draw) weald_mesh_draws;

/* One mesh for each piece of a level. */
typedef WEALD_LIST(weald_lit_mesh) weald_lit_level;

/* Free `lit` whether or not this succeeds. */
bool weald_lit_level_build(weald_lit_level *lit, const weald_lit_instance *instance,
                           const weald_level *level, weald_error *error);
void weald_lit_level_free(weald_lit_level *lit);
