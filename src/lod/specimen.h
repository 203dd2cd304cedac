/* One tree standing in the world: its skeleton, its motion and the light in its crown. */
#pragma once

#include "lod/crown_light.h"
#include "lod/tree_light.h"
#include "physics/sway.h"

typedef struct {
    double x, y, z; /* Its foot, in metres. */
    float rotation; /* Radians, anticlockwise from above. */
    float height;   /* Metres; NaN keeps the model's own size. */
    int bone_limit;
    vec3s to_sun;
    vec3s tint; /* Multiplies the leaves' linear colour. */
    weald_tree_light tree_light;
} weald_specimen_options;

typedef struct {
    weald_specimen_options options;
    const weald_material *material;
    weald_skeleton skeleton;
    vec3s bounds[2]; /* The skeleton's. */
    weald_stance stance;
    versors orientation; /* From the skeleton's axes to the world's. */
    weald_rig rig;
    weald_sway *sway;
    weald_crown crown;
} weald_specimen;

/* At the origin, in the open, under the default sun. */
weald_specimen_options weald_specimen_defaults(void);

/* Takes `skeleton`. Free the specimen whether or not this succeeds. */
bool weald_specimen_create(weald_specimen *specimen, weald_skeleton *skeleton,
                           const weald_material *material, const weald_specimen_options *options,
                           weald_error *error);
void weald_specimen_free(weald_specimen *specimen);

/* A point of the skeleton at rest, in metres from the foot along the world's axes. */
vec3s weald_specimen_offset(const weald_specimen *specimen, vec3s point);
