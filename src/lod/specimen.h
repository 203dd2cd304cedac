/* One thing standing in the world, in its light. A grown tree also sways, and shades itself. */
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
} weald_specimen_options;

typedef struct {
    weald_specimen_options options;
    const weald_material_set *material_set;
    vec3s bounds[2]; /* In its own axes and units. */
    float height;    /* Metres; NaN if it has its own size. */
    weald_stance stance;
    versors orientation; /* From its own axes to the world's. */

    /* A rigid specimen has none of these. */
    weald_grown_tree tree;
    weald_sway *sway;
    weald_crown crown;
    float *sunlight; /* The share of the sun that reaches each of the crown's cells. */
} weald_specimen;

/* At the origin, in the open, under the default sun. */
weald_specimen_options weald_specimen_defaults(void);

/* Takes `tree`. `leaf_cover` is as in weald_tree_materials. Free the specimen whether or not this
 * succeeds. */
bool weald_specimen_create(weald_specimen *specimen, weald_grown_tree *tree,
                           const weald_material_set *material_set, float leaf_cover,
                           const weald_specimen_options *options, weald_error *error);
void weald_specimen_free(weald_specimen *specimen);

/* For any prototype, scaled to `height` metres. It has nothing to free. */
weald_specimen weald_specimen_rigid(const weald_prototype *prototype, float height,
                                    const weald_material_set *material_set,
                                    const weald_specimen_options *options);

static inline bool weald_specimen_is_rigid(const weald_specimen *specimen) {
    return specimen->sway == NULL;
}

/* Relights the crown. `to_sun` is in the specimen's own axes. */
void weald_specimen_shine(const weald_specimen *specimen, vec3s to_sun);

/* Where its bones are now. A rigid specimen has one, at rest. */
const weald_pose *weald_specimen_poses(const weald_specimen *specimen, size_t *count);

/* A point at rest, in metres from the foot along the world's axes. */
vec3s weald_specimen_offset(const weald_specimen *specimen, vec3s point);

/* Roughly the memory that it holds. */
size_t weald_specimen_bytes(const weald_specimen *specimen);
