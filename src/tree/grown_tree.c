#include "tree/grown_tree.h"

weald_tree_description weald_tree_description_defaults(void) {
    return (weald_tree_description){
        .growth = weald_grow_defaults(), .height = NAN, .is_simplified = true, .bone_limit = 128};
}

static float height_of(const weald_grown_tree *tree, const weald_tree_description *description) {
    if (!isnan(description->height) || !description->guesses_units) {
        return description->height;
    }
    float unit = weald_skeleton_scale(&tree->skeleton);
    return unit != 1 ? unit * tree->bounds[1].y : NAN;
}

bool weald_grown_tree_create(weald_grown_tree *tree, const weald_model *model,
                             const weald_tree_description *description, weald_error *error) {
    *tree = (weald_grown_tree){.look = *weald_model_look(model)};
    bool grown = description->is_simplified
                     ? weald_grow_tree(model, &description->growth, &tree->skeleton, error)
                     : weald_grow_skeleton(model, &description->growth, &tree->skeleton, error);
    if (!grown) {
        return false;
    }
    weald_skeleton_bounds(&tree->skeleton, tree->bounds);
    tree->height = height_of(tree, description);
    tree->scale = weald_scale_to(tree->bounds, tree->height);
    return weald_rig_build(&tree->skeleton, description->bone_limit, &tree->rig, error);
}

void weald_grown_tree_free(weald_grown_tree *tree) {
    weald_rig_free(&tree->rig);
    weald_skeleton_free(&tree->skeleton);
    *tree = (weald_grown_tree){0};
}

bool weald_grown_tree_mesh(const weald_grown_tree *tree, weald_mesh_options options,
                           weald_tree_mesh *mesh, weald_error *error) {
    return weald_mesh_build(&tree->skeleton, &tree->rig, &tree->look, &options, mesh, error);
}
