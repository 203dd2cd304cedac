/* Anything that can stand in a scene: its levels of detail, each a list of meshes with materials.
 * It need not be a tree. Y is up, and its foot is at the origin. */
#pragma once

#include "scene/label.h"
#include "tree/rig.h"
#include "tree/triangle_mesh.h"

/* What an engine's shader needs to tint and bend a plant's vertex, without a rig. */
typedef struct {
    uint8_t tint[4]; /* Linear; multiplies the picture. */
    vec2s wind;      /* The way along the wood from the root, 0 to 1; the metres of flutter. */
    vec2s rhythm;    /* The leaf's phase; the share of the plant's height. */
} weald_vertex_extras;

typedef struct {
    weald_label name;            /* Unique within its level. */
    weald_mesh mesh;             /* May be empty. */
    int material;                /* In the list of materials that goes with the prototype. */
    weald_vertex_extras *extras; /* One for each vertex, or NULL. */
} weald_piece;

typedef struct {
    weald_label name;
    WEALD_LIST(weald_piece) pieces;
} weald_level;

/* A looping motion of a rig. */
typedef struct {
    int key_count; /* The last repeats the first. 0: there is no clip. */
    versors *keys; /* For each bone in turn, its rotations about p0, in its parent's axes. */
} weald_clip;

enum { WEALD_KEYS_PER_SECOND = 30 };

/* Starts as {0}, and owns all that it points to but `species`. */
typedef struct {
    const char *species;            /* Of its instances. NULL: it stands once, at the origin. */
    WEALD_LIST(weald_level) levels; /* The finest first. */
    weald_rig rig;                  /* Optional. The vertices of every level name its bones. */
    weald_clip clip;                /* Optional; it needs the rig. */
} weald_prototype;

void weald_prototype_free(weald_prototype *prototype);

/* Appends an empty level. The pointer holds until the next is added. */
weald_level *weald_prototype_add_level(weald_prototype *prototype, weald_label name,
                                       weald_error *error);

static inline const weald_level *weald_prototype_finest(const weald_prototype *prototype) {
    return &prototype->levels.items[0];
}

/* Takes `mesh`, even if it fails. */
bool weald_level_add_piece(weald_level *level, const char *name, weald_mesh *mesh, int material,
                           weald_error *error);
void weald_level_free(weald_level *level);

size_t weald_level_vertex_count(const weald_level *level);
size_t weald_level_triangle_count(const weald_level *level);

static inline bool weald_piece_is_empty(const weald_piece *piece) {
    return piece->mesh.indices.count == 0;
}

/* Coarse foliage mixes leaves with clumps of leaves. A clump takes the next material in the list.
 */
static inline int weald_piece_material(const weald_piece *piece, const weald_vertex *vertex) {
    return piece->material + (vertex->picture == WEALD_PICTURE_CLUMP);
}

/* These widen `corners`, the least and the greatest, which start as weald_no_bounds. */
void weald_mesh_bound(const weald_mesh *mesh, vec3s corners[2]);
void weald_level_bound(const weald_level *level, vec3s corners[2]);

static inline void weald_no_bounds(vec3s corners[2]) {
    corners[0] = glms_vec3_broadcast(INFINITY);
    corners[1] = glms_vec3_broadcast(-INFINITY);
}
