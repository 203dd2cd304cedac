/* A prototype or a grown tree, placed in the world and lit. A grown tree also sways, and shades
 * itself. */
#pragma once

#include "lod/material_set.h"
#include "lod/tree_light.h"
#include "physics/sway.h"
#include "scene/crown.h"
#include "scene/prototype.h"

typedef struct {
    double x, y, z; /* Its foot, in metres. */
    float rotation; /* Radians, anticlockwise from above. */
    vec3s to_sun;
    vec3s tint; /* Multiplies the foliage's linear colour. */
    weald_tree_light tree_light;
} weald_lit_instance_options;

typedef struct {
    weald_lit_instance_options options;
    const weald_material_set *material_set;
    vec3s bounds[2]; /* In its own axes and units. */
    float height;    /* Metres; NaN if it has its own size. */
    weald_stance stance;
    float growth; /* The share by which it is drawn larger than it is. Only the drawing thread may
                     use this. */
    versors orientation; /* From its own axes to the world's. */

    /* A rigid instance has none of these. */
    weald_grown_tree tree;
    weald_sway *sway;
    weald_crown crown;
    float *sunlight; /* The share of the sun that reaches each of the crown's cells. */
} weald_lit_instance;

/* At the origin, in the open, under the default sun. */
weald_lit_instance_options weald_lit_instance_defaults(void);

/* Takes `tree`. `leaf_cover` is as in weald_tree_materials. Free the instance whether or not this
 * succeeds. */
bool weald_lit_instance_create(weald_lit_instance *instance, weald_grown_tree *tree,
                               const weald_material_set *material_set, float leaf_cover,
                               const weald_lit_instance_options *options, weald_error *error);
void weald_lit_instance_free(weald_lit_instance *instance);

/* For any prototype, scaled to `height` metres. It has nothing to free. */
weald_lit_instance weald_lit_instance_rigid(const weald_prototype *prototype, float height,
                                            const weald_material_set *material_set,
                                            const weald_lit_instance_options *options);

static inline bool weald_lit_instance_is_rigid(const weald_lit_instance *instance) {
    return instance->sway == NULL;
}

/* Relights the crown. `to_sun` is in the instance's own axes. */
void weald_lit_instance_shine(const weald_lit_instance *instance, vec3s to_sun);

/* Where its bones are now. A rigid instance has one, at rest. */
const weald_pose *weald_lit_instance_poses(const weald_lit_instance *instance, size_t *count);

/* A point at rest, in metres from the foot along the world's axes. */
vec3s weald_lit_instance_offset(const weald_lit_instance *instance, vec3s point);

/* Roughly the memory that it holds. */
size_t weald_lit_instance_bytes(const weald_lit_instance *instance);
