/* A clip as glTF's joints, skin and animation. */
#pragma once

#include "export/asset.h"
#include "export/glb.h"

/* Call it before any other node is added: a joint's node has its bone's number. */
void weald_gltf_add_clip(weald_glb *glb, const weald_clip *clip);

/* The accessors of a mesh's JOINTS_0 and WEIGHTS_0. */
int weald_gltf_add_joints(weald_glb *glb, const weald_mesh *mesh);
int weald_gltf_add_weights(weald_glb *glb, const weald_mesh *mesh);
