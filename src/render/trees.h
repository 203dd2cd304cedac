/* Near trees as skinned meshes: all bark in one draw call, and all leaves in another. */
#pragma once

#include "lod/lit_mesh.h"
#include "render/frame_uniforms.h"

typedef struct tree_pass tree_pass;

tree_pass *trees_create(weald_error *error);

/* First free every mesh that the pass has drawn. */
void trees_free(tree_pass *pass);

/* Uploads the materials' textures. Each set's layers follow those of the set before, from 0. */
bool trees_use_materials(tree_pass *pass, const weald_material_set *sets, int count,
                         weald_error *error);

/* Gathers a frame's parts, nearest first, in the poses that their instances' sways now have.
 * Keep an instance's parts together. */
bool trees_gather(tree_pass *pass, const weald_mesh_draw *parts, size_t count,
                  const weald_view *view, weald_error *error);

/* Draw what was gathered, after frame_uniforms_set; the first between shadow_begin and shadow_end.
 */
void trees_cast_shadows(const tree_pass *pass);
void trees_draw(const tree_pass *pass);

/* Draws one empty triangle as bark, and one as a leaf. Gather again afterwards. */
bool trees_warm_up(tree_pass *pass, weald_error *error);
