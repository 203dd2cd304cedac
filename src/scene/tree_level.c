#include "scene/tree_level.h"

bool weald_tree_level_wrap(weald_level *level, weald_tree_mesh *mesh, weald_error *error) {
    bool wrapped = weald_level_add_piece(level, "bark", &mesh->bark, WEALD_PICTURE_BARK, error) &&
                   weald_level_add_piece(level, "leaves", &mesh->leaves, WEALD_PICTURE_LEAF, error);
    weald_tree_mesh_free(mesh);
    return wrapped;
}

bool weald_tree_level_build(weald_level *level, const weald_grown_tree *tree,
                            weald_mesh_options options, weald_error *error) {
    weald_tree_mesh mesh;
    return weald_grown_tree_mesh(tree, options, &mesh, error) &&
           weald_tree_level_wrap(level, &mesh, error);
}
