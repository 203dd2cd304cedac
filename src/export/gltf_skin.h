/* A clip as glTF's joints, skin and animation. */
#pragma once

#include "export/glb.h"
#include "scene/asset.h"

/* Adds a node for each bone, in order, then a skin and the clip. Returns the skin's number. */
int weald_gltf_add_rig(weald_glb *glb, const weald_prototype *prototype);

/* The accessors of a mesh's JOINTS_0 and WEIGHTS_0. */
int weald_gltf_add_joints(weald_glb *glb, const weald_mesh *mesh);
int weald_gltf_add_weights(weald_glb *glb, const weald_mesh *mesh);
