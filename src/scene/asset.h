/* A whole piece of a scene at once, as writers and ray tracers want it: materials, prototypes, and
 * where copies of the prototypes stand. Metres; x east, y up, z south. */
#pragma once

#include "scene/material.h"
#include "scene/prototype.h"

typedef struct {
    uint64_t id;
    vec3s position;
    float rotation;       /* Radians about y. */
    float pitch;          /* Radians by which its own x axis rises, as a log's does on a slope. */
    vec3s scale;          /* Along its own axes. */
    uint16_t column, row; /* Of its cell, from the south-west. */
    int prototype;
} weald_instance;

/* Starts as {0}. Its pieces have one material each: no vertex is a clump's. */
typedef struct {
    weald_label name;
    WEALD_LIST(weald_material) materials;
    WEALD_LIST(weald_prototype) prototypes; /* Those that have a species come first. */
    WEALD_LIST(weald_instance) instances;   /* By cell, then by prototype. */
} weald_asset;

void weald_asset_free(weald_asset *asset);

/* Appends `material` with a transparent picture of that size, and returns the picture. */
const weald_image *weald_asset_add_material(weald_asset *asset, weald_material material, int width,
                                            int height, weald_error *error);

/* Appends a prototype with no levels. The pointer holds until the next is added. */
weald_prototype *weald_asset_add_prototype(weald_asset *asset, const char *species,
                                           weald_error *error);

/* The finest level of the instance's prototype. */
static inline const weald_level *weald_instance_level(const weald_asset *asset,
                                                      const weald_instance *instance) {
    return weald_prototype_finest(&asset->prototypes.items[instance->prototype]);
}

static inline bool weald_in_one_cell(const weald_instance *a, const weald_instance *b) {
    return a->column == b->column && a->row == b->row;
}

static inline versors weald_instance_turn(const weald_instance *instance) {
    versors heading = {{0, sinf(instance->rotation / 2), 0, cosf(instance->rotation / 2)}};
    return instance->pitch == 0 ? heading
                                : glms_quat_mul(heading, glms_quat(instance->pitch, 0, 0, 1));
}
