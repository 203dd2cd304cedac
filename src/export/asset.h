/* What the mesh formats share: shapes, their materials, and where copies of them stand.
 * Metres; x east, y up, z south. */
#pragma once

#include "core/image.h"
#include "tree/mesh.h"

/* ASCII letters, digits and '_', with no digit first: safe in any format, and as a file's name. */
typedef struct {
    char text[80];
} weald_label;

/* The label nearest to `name`, or `otherwise` if none is like it. It leaves room for suffixes. */
weald_label weald_label_from(const char *name, const char *otherwise);
WEALD_PRINTF(1) weald_label weald_label_format(const char *format, ...);

typedef enum {
    WEALD_MATERIAL_BARK,    /* Its picture repeats. */
    WEALD_MATERIAL_FOLIAGE, /* Masked at half alpha, and seen from both sides. */
    WEALD_MATERIAL_GROUND,  /* Its picture is large, so it is stored as a JPEG. */
} weald_material_kind;

/* A material. */
typedef struct {
    weald_label name;
    weald_material_kind kind;
    weald_image picture;
    float translucency; /* The share of the light that it scatters out of its other side. */
} weald_asset_material;

static const float WEALD_ROUGHNESS = 0.9F; /* Of every finish. */

/* What a plant's vertex has beyond weald_vertex. */
typedef struct {
    uint8_t tint[4]; /* Linear; multiplies the picture. */
    vec2s wind;      /* The way along the wood from the root, 0 to 1; the metres of flutter. */
    vec2s rhythm;    /* The leaf's phase; the share of the plant's height. */
} weald_trait;

typedef struct {
    weald_mesh mesh;
    weald_trait *traits; /* NULL on the ground. */
    int finish;          /* -1: none. */
} weald_piece;

enum { WEALD_PIECES = 2 };

typedef struct {
    weald_label name;
    const char *species;              /* Only a prototype has one: it stands at its instances. */
    weald_piece pieces[WEALD_PIECES]; /* Bark and leaves, or the ground. Either may be empty. */
} weald_asset_shape;

typedef struct {
    uint64_t id;
    vec3s position;
    float rotation; /* Radians about y. */
    float scale;
    uint16_t column, row; /* Of its cell, from the south-west. */
    int shape;
} weald_instance;

/* A looping motion of the shapes' bones. */
typedef struct {
    weald_rig rig;
    int key_count; /* The last repeats the first. 0: there is no clip. */
    versors *keys; /* For each bone in turn, its rotations about p0, in its parent's axes. */
} weald_clip;

enum { WEALD_KEYS_PER_SECOND = 30 };

/* Starts as {0}. */
typedef struct {
    weald_label name;
    WEALD_LIST(weald_asset_material) finishes;
    WEALD_LIST(weald_asset_shape) shapes; /* The prototypes first. */
    WEALD_LIST(weald_instance) instances; /* By cell, then by shape. */
    weald_clip clip;
} weald_asset;

void weald_asset_free(weald_asset *asset);

static inline bool weald_piece_is_empty(const weald_piece *piece) {
    return piece->mesh.indices.count == 0;
}

static inline bool weald_in_one_cell(const weald_instance *a, const weald_instance *b) {
    return a->column == b->column && a->row == b->row;
}

static inline versors weald_instance_turn(const weald_instance *instance) {
    return (versors){{0, sinf(instance->rotation / 2), 0, cosf(instance->rotation / 2)}};
}

/* Widens `corners`, the least and the greatest, to hold a mesh. They start as weald_no_bounds. */
void weald_mesh_bound(const weald_mesh *mesh, vec3s corners[2]);

static inline void weald_no_bounds(vec3s corners[2]) {
    corners[0] = glms_vec3_broadcast(INFINITY);
    corners[1] = glms_vec3_broadcast(-INFINITY);
}

/* Encodes a finish's picture as a PNG or, for the ground, a JPEG. */
bool weald_asset_material_print(const weald_asset_material *finish, FILE *stream,
                                weald_error *error);

/* Prints text as a string that JSON and USD both read. */
void weald_print_quoted(const char *text, FILE *stream);
