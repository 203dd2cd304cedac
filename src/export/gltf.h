/* An asset as binary glTF 2.0, with its pictures inside. */
#pragma once

#include "scene/asset.h"

/* With `instancing`, the copies of a prototype in a cell are one node, by EXT_mesh_gpu_instancing.
 */
bool weald_gltf_write(const weald_asset *asset, bool instancing, const char *path,
                      weald_error *error);
