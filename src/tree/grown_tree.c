#include "tree/grown_tree.h"

#include "tree/life/dead_wood.h"
#include "tree/life/fit.h"

weald_tree_description weald_tree_description_defaults(void) {
    return (weald_tree_description){
        .growth = weald_grow_defaults(), .height = NAN, .is_simplified = true, .bone_limit = 128};
}

weald_tree_description weald_tree_description_of(const weald_plant *plant) {
    weald_tree_description description = weald_tree_description_defaults();
    description.growth.seed = plant->seed;
    description.growth.life = weald_tree_life_of(plant);
    description.growth.age = isnan(plant->dbh) ? NAN : plant->maturity;
    description.height = plant->height;
    return description;
}

static float height_of(const weald_grown_tree *tree, const weald_tree_description *description) {
    if (!isnan(description->height) || !description->guesses_units) {
        return description->height;
    }
    float unit = weald_skeleton_scale(&tree->skeleton);
    return unit != 1 ? unit * tree->bounds[1].y : NAN;
}

static bool shape_by_life(weald_grown_tree *tree, uint32_t seed, weald_error *error) {
    if (!weald_skeleton_fit(&tree->skeleton, &tree->look, &tree->life, error)) {
        return false;
    }
    weald_skeleton_bounds(&tree->skeleton, tree->bounds);
    tree->height = isnan(tree->life.height) ? tree->bounds[1].y : tree->life.height;
    tree->scale = 1;
    if (tree->life.state == WEALD_PLANT_ALIVE) {
        return true;
    }
    bool killed = weald_skeleton_kill(&tree->skeleton, &tree->look, &tree->life, seed, error);
    weald_skeleton_bounds(&tree->skeleton, tree->bounds);
    return killed;
}

bool weald_grown_tree_create(weald_grown_tree *tree, const weald_model *model,
                             const weald_tree_description *description, weald_error *error) {
    weald_grow_options growth = description->growth;
    bool is_timeless = weald_tree_life_is_timeless(&growth.life);
    if (!is_timeless && isnan(growth.life.height)) {
        growth.life.height = description->height;
    }
    *tree = (weald_grown_tree){.life = growth.life, .look = *weald_model_look(model)};
    bool grown = description->is_simplified
                     ? weald_grow_tree(model, &growth, &tree->skeleton, error)
                     : weald_grow_skeleton(model, &growth, &tree->skeleton, error);
    if (!grown) {
        return false;
    }
    if (is_timeless) {
        weald_skeleton_bounds(&tree->skeleton, tree->bounds);
        tree->height = height_of(tree, description);
        tree->scale = weald_scale_to(tree->bounds, tree->height);
    } else if (!shape_by_life(tree, growth.seed, error)) {
        return false;
    }
    int bone_limit = growth.life.state == WEALD_PLANT_ALIVE ? description->bone_limit : 1;
    return weald_rig_build(&tree->skeleton, bone_limit, &tree->rig, error);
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
